/** Writes a plot as DXF 2000, the oldest version that can say that it is in millimetres. */
import { toDegrees } from '../../../shared/geometry/angles.ts';
import { radiusOf, rangeOf } from '../../../shared/geometry/curve-points.ts';
import { isRound } from '../../../shared/geometry/curves.ts';
import type { Loop } from '../../../shared/geometry/regions/region.ts';
import { drawDimension, extentOf, type Dimension, type Plot } from '../../analysis/drawing/plot.ts';
import { traceOf, type Trace } from '../../analysis/drawing/traces.ts';
import { Handles, NO_OWNER, point, section, subclass, tag, tags, type Tags } from './record-writer.ts';
import { layers, STANDARD, writeTables, type BlockRecord } from './write-tables.ts';

/** Starts an entity of a given type. The block and the layer are already chosen. */
type Begin = (type: string) => Tags;

const MILLIMETRES = 4;
/** The flags of a linear dimension that has its own block. */
const LINEAR = 32;

function traceEntity(begin: Begin, trace: Trace): Tags {
  if (trace.kind === 'line')
    return begin('LINE') + subclass('Line') + point(10, trace.start) + point(11, trace.end);
  const circle = subclass('Circle') + point(10, trace.center) + tag(40, radiusOf(trace));
  if (trace.kind === 'circle') return begin('CIRCLE') + circle;
  const [from, to] = rangeOf(trace);
  return begin('ARC') + circle + subclass('Arc') + tags({ 50: toDegrees(from), 51: toDegrees(to) % 360 });
}

function contourEntity(begin: Begin, loop: Loop): Tags {
  if (loop.length === 1) return traceEntity(begin, traceOf(loop[0]!));
  const vertices = loop.map(({ curve, from, to, start: [x, y] }) =>
    tags({ 10: x, 20: y, 42: isRound(curve) ? Math.tan((to - from) / 4) : 0 }),
  );
  return begin('LWPOLYLINE') + subclass('Polyline') + tag(90, loop.length) + tag(70, 1) + vertices.join('');
}

/** Returns the graphics of a dimension, for programs that cannot draw the dimension themselves. */
function dimensionPicture(begin: Begin, dimension: Dimension, textHeight: number): Tags {
  const { lines, arrows, label } = drawDimension(dimension, textHeight);
  const solids = arrows.map(
    ([a, b, c]) =>
      begin('SOLID') + subclass('Trace') + [a, b, c, c].map((at, i) => point(10 + i, at)).join(''),
  );
  const text = [
    begin('TEXT') + subclass('Text') + point(10, label.at),
    tags({ 1: label.text, 40: textHeight, 50: toDegrees(label.angle), 72: 1 }),
    point(11, label.at) + subclass('Text') + tag(73, 2),
  ];
  return [...lines.map((line) => traceEntity(begin, line)), ...solids, ...text].join('');
}

function dimensionEntity(begin: Begin, dimension: Dimension, block: string, textHeight: number): Tags {
  const { span, label } = drawDimension(dimension, textHeight);
  return [
    begin('DIMENSION') + subclass('Dimension') + tag(2, block) + point(10, span.end) + point(11, label.at),
    tag(70, LINEAR) + tag(71, 5) + tag(3, STANDARD),
    subclass('AlignedDimension') + point(13, dimension.from) + point(14, dimension.to),
    tag(50, toDegrees(label.angle)) + subclass('RotatedDimension'),
  ].join('');
}

function blockDefinition(handles: Handles, { name, handle }: BlockRecord, content = ''): Tags {
  const isAnonymous = Number(content !== '');
  return [
    handles.entity('BLOCK', handle, '0') + subclass('BlockBegin'),
    tags({ 2: name, 70: isAnonymous }) + point(10, [0, 0]) + tag(3, name) + tag(1, ''),
    content,
    handles.entity('ENDBLK', handle, '0') + subclass('BlockEnd'),
  ].join('');
}

/** Writes the dictionaries that AutoCAD requires. */
function writeObjects(handles: Handles, plotStyle: string): Tags {
  const [root, groups, styles] = [handles.next(), handles.next(), handles.next()];
  const entry = (name: string, handle: string) => tags({ 3: name, 350: handle });
  return section(
    'OBJECTS',
    handles.open('DICTIONARY', NO_OWNER, root) + subclass('Dictionary'),
    entry('ACAD_GROUP', groups) + entry('ACAD_PLOTSTYLENAME', styles),
    handles.open('DICTIONARY', root, groups) + subclass('Dictionary'),
    handles.open('ACDBDICTIONARYWDFLT', root, styles) + subclass('Dictionary') + entry('Normal', plotStyle),
    subclass('DictionaryWithDefault') + tag(340, plotStyle),
    handles.open('ACDBPLACEHOLDER', styles, plotStyle),
  );
}

export function writeDxf(plot: Plot): string {
  const { lines, contours, dimensions, textHeight } = plot;
  const handles = new Handles();
  const block = (name: string): BlockRecord => ({ name, handle: handles.next() });
  const [model, paper] = [block('*Model_Space'), block('*Paper_Space')];
  const pictures = dimensions.map((_, index) => block(`*D${index + 1}`));
  const on =
    (layer: string, owner = model): Begin =>
    (type) =>
      handles.entity(type, owner.handle, layer);
  const extent = extentOf(plot);
  const plotStyle = handles.next();

  const definitions = pictures.map((picture, i) =>
    blockDefinition(
      handles,
      picture,
      dimensionPicture(on(layers.dimensions, picture), dimensions[i]!, textHeight),
    ),
  );
  const entities = [
    ...lines.map(({ curve, style }) =>
      traceEntity(on(style === 'hidden' ? layers.hidden : layers.visible), curve),
    ),
    ...contours.map((loop) => contourEntity(on(layers.cut), loop)),
    ...dimensions.map((each, i) =>
      dimensionEntity(on(layers.dimensions), each, pictures[i]!.name, textHeight),
    ),
  ];
  const body = [
    writeTables(handles, { blocks: [model, paper, ...pictures], extent, textHeight, plotStyle }),
    section('BLOCKS', blockDefinition(handles, model), blockDefinition(handles, paper), ...definitions),
    section('ENTITIES', entities.join('')),
    writeObjects(handles, plotStyle),
  ];
  const header = Object.entries({
    $ACADVER: tag(1, 'AC1015'),
    $DWGCODEPAGE: tag(3, 'ANSI_1252'),
    $INSUNITS: tag(70, MILLIMETRES),
    $MEASUREMENT: tag(70, 1),
    $EXTMIN: point(10, extent[0]),
    $EXTMAX: point(10, extent[1]),
    $HANDSEED: tag(5, handles.next()),
  }).map(([name, value]) => tag(9, name) + value);
  return section('HEADER', ...header) + body.join('') + tag(0, 'EOF');
}
