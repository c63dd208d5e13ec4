/** Reads and writes DXF with ezdxf. */
import { execFileSync } from 'node:child_process';
import { boxAround } from '../../../shared/geometry/box.ts';
import { sampleCurve } from '../../../shared/geometry/sampling.ts';
import { pointAt, rangeOf } from '../../../shared/geometry/curve-points.ts';
import * as v2 from '../../../shared/geometry/vec2.ts';
import { findTool } from '../harnesses/tools.ts';

let python;
const run = (script, input) =>
  JSON.parse(execFileSync((python ??= findTool('ezdxf')), ['-c', script], { input, maxBuffer: 2 ** 28 }));

const READ = `
import base64, io, json, sys, tempfile, ezdxf
from ezdxf import recover, path
from ezdxf.disassemble import recursive_decompose

def load(data):
    with tempfile.NamedTemporaryFile(suffix='.dxf') as file:
        file.write(data)
        file.flush()
        try:
            return ezdxf.readfile(file.name), False
        except Exception:
            return recover.read(io.BytesIO(data))[0], True

def points(entity):
    if entity.dxftype() in ('SPLINE', 'ELLIPSE', 'ARC', 'CIRCLE'):
        return entity.flattening(0.0005)
    return path.make_path(entity).flattening(0.0005)

def describe(data):
    document, recovered = load(base64.b64decode(data))
    audit = document.audit()
    space = document.modelspace()
    kinds = ('LINE', 'ARC', 'CIRCLE', 'ELLIPSE', 'SPLINE', 'LWPOLYLINE', 'POLYLINE')
    drawn = recursive_decompose(e for e in space if e.dxftype() in kinds + ('INSERT',))
    return {
        'faults': [item.message for item in audit.errors + audit.fixes] + ['needs recovery'] * recovered,
        'units': document.header.get('$INSUNITS'),
        'dimensions': [e.get_measurement() for e in space.query('DIMENSION') if e.dimtype == 0],
        'curves': [{
            'type': e.dxftype(),
            'layer': e.dxf.layer,
            'closed': e.dxftype() == 'CIRCLE' or bool(getattr(e, 'is_closed', False) or getattr(e, 'closed', False)),
            'bulges': [p[0] for p in e.get_points('b')] if e.dxftype() == 'LWPOLYLINE' else [],
            'points': [[p.x, p.y] for p in points(e)],
        } for e in drawn if e.dxftype() in kinds],
    }

print(json.dumps([describe(data) for data in json.load(sys.stdin)]))
`;

/** For each file: what the audit finds, the units, the linear dimensions, and each curve as a polyline. */
export const readWithEzdxf = (files) =>
  run(READ, JSON.stringify(files.map((bytes) => Buffer.from(bytes).toString('base64'))));

/** Runs Python that fills `document`, once for each `[version, 'asc' | 'bin']`, and gives the files. */
export function writeWithEzdxf(drawing, forms) {
  const script = `
import base64, json, sys, tempfile, ezdxf
files = []
for version, form in json.load(sys.stdin):
    document = ezdxf.new(version, setup=['linetypes'], units=4)
    exec(${JSON.stringify(drawing)})
    with tempfile.NamedTemporaryFile(suffix='.dxf') as file:
        document.saveas(file.name, fmt=form)
        files.append(base64.b64encode(open(file.name, 'rb').read()).decode())
print(json.dumps(files))
`;
  return run(script, JSON.stringify(forms)).map((text) => Buffer.from(text, 'base64'));
}

function finely(curve) {
  const [from, to] = rangeOf(curve);
  const steps = curve.kind === 'line' ? 1 : 3 * sampleCurve(curve).length;
  return Array.from({ length: steps + 1 }, (_, i) => pointAt(curve, from + ((to - from) * i) / steps));
}

function farthest(polylines, others) {
  const segments = others.flatMap((points) => points.slice(1).map((end, i) => [points[i], end]));
  const probes = polylines.flatMap((points) =>
    points.length === 2
      ? [...points, v2.midpoint(...points)]
      : points.filter((_, i) => i % Math.ceil(points.length / 24) === 0),
  );
  const distanceOf = (point) =>
    segments.reduce(
      (least, [start, end]) => Math.min(least, v2.distanceToSegment(start, end, point)),
      Infinity,
    );
  return probes.reduce((most, point) => Math.max(most, distanceOf(point)), 0);
}

/** How far our lines and ezdxf's curves stray from each other, either way, as a share of the drawing's size. */
export function departureFrom(curves, lines) {
  const [theirs, ours] = [curves.map(({ points }) => points), lines.map(({ curve }) => finely(curve))];
  return Math.max(farthest(theirs, ours), farthest(ours, theirs)) / v2.distance(...boxAround(theirs.flat()));
}
