/**
 * Blends edges with a boolean, where OpenCascade's own blend fails. Each section is swept along its line or arc and
 * trimmed; the solids are then cut from the body at convex edges, or added to it at concave ones.
 */
import { append, unique } from '../../../shared/collections.ts';
import { LENGTH_TOLERANCE } from '../../../shared/geometry/tolerances.ts';
import { allOk, fail, ok, type Result } from '../../../shared/result.ts';
import { combineShapes } from '../booleans.ts';
import type { Change } from '../change.ts';
import { isValid } from '../check.ts';
import type { Edge, Element, Face, Vertex } from '../elements.ts';
import type { Shape } from '../shape.ts';
import { failAt, NOT_BLENDED, type Blend, type Blended, type BlendForm } from './blend.ts';
import { cornerOf, cornerTool, mitreTool, sphereStart, type Corner, type SpanEnd } from './corners.ts';
import { crossesAxis, meetsItsFaces } from './room.ts';
import { stationOf, type Section } from './section.ts';
import { creasesAt, endingOf, periodOf, spansOf, type Ending, type Span, type Terminal } from './spans.ts';
import { CAP, sweepSection, type BlendTool, type Role } from './tool.ts';
import { obstaclesOf, trimTool } from './trimming.ts';

/** The share of the rest of its circle by which an arc's blend may overrun at each end. */
const MOST_OVERRUN = 0.45;

interface End {
  readonly station: number;
  readonly cap: Role;
  /** The faces that trim the blend here. */
  readonly faces: readonly Face[];
}

/** Makes the solids of a set of blends that are all convex or all concave. */
class ToolMaker {
  private readonly body: Shape;
  private readonly form: BlendForm;
  private readonly sections: ReadonlyMap<Edge, Section>;
  private readonly blended: ReadonlySet<Edge>;
  private readonly mitres = new Map<Vertex, SpanEnd[]>();
  private readonly corners = new Map<Vertex, Corner | undefined>();
  /** Edges whose whole length is taken by the corners at their ends. */
  readonly usedUp = new Set<Edge>();

  constructor(body: Shape, form: BlendForm, sections: readonly Section[]) {
    this.body = body;
    this.form = form;
    this.sections = new Map(sections.map((section) => [section.edge, section]));
    this.blended = new Set(this.sections.keys());
  }

  make(): Result<BlendTool[]> {
    const swept = allOk(spansOf(this.body, [...this.sections.values()]).map((span) => this.toolsAlong(span)));
    if (!swept.ok) return swept;
    const joints = allOk([
      ...[...this.mitres.values()].map(mitreTool),
      ...[...this.corners.values()].map((corner) =>
        corner ? cornerTool(corner, this.form) : fail(NOT_BLENDED),
      ),
    ]);
    return joints.ok ? ok([...swept.value.flat(), ...joints.value]) : joints;
  }

  private cornerAt(vertex: Vertex): Corner | undefined {
    const sections = creasesAt(this.body, vertex).map((edge) => this.sections.get(edge)!);
    if (!this.corners.has(vertex)) this.corners.set(vertex, cornerOf(vertex, sections));
    return this.corners.get(vertex);
  }

  private endOf(span: Span, terminal: Terminal, ending: Ending): End {
    const { section, start, end } = span;
    const flush = { station: terminal.station, cap: CAP, faces: [] };
    switch (ending.kind) {
      case 'tangent':
        return flush;
      case 'square':
        return { ...flush, cap: { kind: 'extension', of: ending.face } };
      case 'mitre':
        append(this.mitres, terminal.vertex, { span, terminal });
        return flush;
      case 'corner': {
        const corner = this.cornerAt(terminal.vertex);
        if (corner && this.form.type === 'fillet')
          return {
            ...flush,
            station: stationOf(section, sphereStart(corner, this.sections.get(terminal.edge)!)),
          };
        return this.endOf(span, terminal, endingOf(this.body, section, terminal, new Set()));
      }
      case 'trimmed': {
        const room = MOST_OVERRUN * (periodOf(section) - (end.station - start.station));
        const overrun = Math.min(ending.overrun, room);
        const station = terminal.station + (terminal === start ? -overrun : overrun);
        return { station, cap: overrun > 0 ? { kind: 'overrun' } : CAP, faces: ending.faces };
      }
    }
  }

  private toolsAlong(span: Span): Result<BlendTool[]> {
    const { section, start, end, edges, isRing } = span;
    const terminals = isRing ? [] : [start, end];
    const endings = terminals.map((terminal) => endingOf(this.body, section, terminal, this.blended));
    const [first, last] = terminals.map((terminal, index) => this.endOf(span, terminal, endings[index]!));
    const from = first?.station ?? start.station;
    const to = last?.station ?? from + periodOf(section);
    if (to - from < -LENGTH_TOLERANCE.computed) return fail(NOT_BLENDED);
    if (to - from < LENGTH_TOLERANCE.computed) {
      for (const edge of edges) this.usedUp.add(edge);
      return ok([]);
    }
    const tool = sweepSection(section, edges, { from, to, caps: first && last && [first.cap, last.cap] });
    if (!tool.ok) return tool;
    const atEnds = terminals.flatMap(({ vertex }) => this.body.edgesAt(vertex));
    const isIgnored = (edge: Edge) => this.blended.has(edge) || atEnds.includes(edge);
    const obstacles = obstaclesOf(this.body, span, tool.value, isIgnored);
    return trimTool(
      this.body,
      span,
      tool.value,
      unique([...(first?.faces ?? []), ...(last?.faces ?? []), ...obstacles]),
    );
  }
}

/** The boolean as a blend. There is none if it left a face of a tool that is neither a blend nor part of the body's. */
function asBlend(
  body: Shape,
  edges: readonly Edge[],
  tools: readonly BlendTool[],
  change: Change,
): Blend | undefined {
  const blendFaces = new Map<Element, Face[]>();
  const extensions = new Map<Element, Face[]>();
  for (const [face, role] of tools.flatMap(({ roles }) => [...roles])) {
    for (const image of change.imagesOf(face)) {
      if (role.kind === 'blend') for (const source of role.of) append(blendFaces, source, image);
      if (role.kind === 'extension') append(extensions, role.of, image);
    }
  }
  const inherited = new Set(body.faces.flatMap((face) => change.imagesOf(face)));
  const explained = new Set([...inherited, ...[...blendFaces.values(), ...extensions.values()].flat()]);
  if (!change.shape.faces.every((face) => explained.has(face))) return undefined;
  const added = (element: Element) => extensions.get(element)?.filter((face) => !inherited.has(face)) ?? [];
  return {
    ...change,
    edges,
    isFallback: true,
    imagesOf: <E extends Element>(element: E) =>
      unique<Element>([...change.imagesOf(element), ...added(element)]) as E[],
    facesFrom: (element) => unique(blendFaces.get(element) ?? []),
  };
}

/** The sections must be all convex or all concave. */
export function blendByBoolean(body: Shape, form: BlendForm, sections: readonly Section[]): Blended {
  const edges = sections.map(({ edge }) => edge);
  const oversized = sections.filter((section) => crossesAxis(section) || !meetsItsFaces(section));
  if (oversized.length > 0) return failAt(oversized.map(({ edge }) => edge));

  const maker = new ToolMaker(body, form, sections);
  const tools = maker.make();
  if (!tools.ok || tools.value.length === 0) return fail(NOT_BLENDED);
  const shapes = tools.value.map(({ shape }) => shape);
  const change = combineShapes(sections[0]!.isConvex ? 'cut' : 'add', body, shapes);
  const blend = change.ok && isValid(change.value.shape) && asBlend(body, edges, tools.value, change.value);
  if (!blend) return fail(NOT_BLENDED);

  const facesAlong = (edge: Edge) => [edge, ...edge.ends].flatMap(blend.facesFrom);
  const cutAway = sections.filter(
    (section) => !maker.usedUp.has(section.edge) && !meetsItsFaces(section, facesAlong(section.edge)),
  );
  return cutAway.length > 0 ? failAt(cutAway.map(({ edge }) => edge)) : ok(blend);
}
