/** Reads the model space of a DXF file, with its blocks in place, as a sheet in millimetres. */
import type { Hatch, Sheet, SheetLine } from '../../../shared/drawing/sheet.ts';
import { boundsOf, lengthOf } from '../../../shared/geometry/sampling.ts';
import { lengthUnits, type LengthUnit } from '../../../shared/geometry/units.ts';
import { limits } from '../../../shared/limits.ts';
import { InputError } from '../../../shared/result.ts';
import { readDocument, type DxfDocument, type DxfRecord } from './document.ts';
import { curvesOf } from './entities.ts';
import { hatchOf } from './hatches.ts';
import { inserted, type Placement } from './placement.ts';
import { styleOf } from './styles.ts';

/** The limit on entities, including every copy that blocks make. */
const MAX_ENTITIES = 200_000;
/**
 * The limit on work. A plain entity counts once to read and once for its curve. Hatches and splines count by their
 * size.
 */
const MAX_WORK = 2 * MAX_ENTITIES;
/** The largest valid coordinate in millimetres. Even survey drawings stay below it. */
const MAX_COORDINATE = 1e11;

/** Millimetres in a unit, by the value of `$INSUNITS`. */
const UNIT_SIZES: Readonly<Record<number, number>> = {
  1: lengthUnits.in,
  2: lengthUnits.ft,
  4: lengthUnits.mm,
  5: lengthUnits.cm,
  6: lengthUnits.m,
  8: lengthUnits.in / 1e6,
  9: lengthUnits.in / 1000,
  10: 3 * lengthUnits.ft,
  13: lengthUnits.um,
  14: 100,
};

/** The properties that an entity inherits from its insert. */
interface Inherited {
  readonly place: Placement;
  readonly layer: string;
  readonly lineType: string;
  readonly depth: number;
}

class SheetReader {
  readonly lines: SheetLine[] = [];
  readonly hatches: Hatch[] = [];
  private count = 0;

  constructor(private readonly document: DxfDocument) {}

  read(entities: readonly DxfRecord[], inherited: Inherited): void {
    this.spend(1 + entities.length);
    for (const entity of entities) {
      const isInvisible = entity.number(60) === 1;
      if (isInvisible) continue;
      const layer = ['', '0'].includes(entity.name(8)) ? inherited.layer : entity.name(8);
      const own = { ...inherited, layer, lineType: this.lineTypeOf(entity, layer, inherited) };
      if (entity.type === 'INSERT') this.insert(entity, own);
      else if (entity.type === 'HATCH') this.hatch(entity, own);
      else this.draw(entity, own);
    }
  }

  private lineTypeOf(entity: DxfRecord, layer: string, inherited: Inherited): string {
    const name = entity.name(6) || 'BYLAYER';
    if (name === 'BYBLOCK') return inherited.lineType;
    return name === 'BYLAYER' ? (this.document.layers.get(layer)?.name(6) ?? '') : name;
  }

  private insert(entity: DxfRecord, own: Inherited): void {
    const name = entity.name(2);
    const block = this.document.blocks.get(name);
    if (!block) return;
    if (own.depth >= limits.nesting)
      throw new InputError(
        `The DXF file's blocks contain themselves, or nest more than ${limits.nesting} deep.`,
      );
    // Before R14, hatches and dimensions were saved as unnamed blocks of plain lines.
    const layer = /^\*[XD]/.test(name) ? 'DEFPOINTS' : own.layer;
    for (const place of inserted(entity, block, own.place))
      this.read(block.children, { ...own, place, layer, depth: own.depth + 1 });
  }

  private hatch(entity: DxfRecord, { place }: Inherited): void {
    this.spend(entity.tags.length / 4);
    // Solid fills are arrowheads and logos.
    if (entity.number(70) === 0) this.hatches.push(hatchOf(entity, place));
  }

  private draw(entity: DxfRecord, { place, layer, lineType }: Inherited): void {
    const style = styleOf(this.document, layer, lineType);
    for (const curve of curvesOf(entity, place)) {
      this.spend(curve.kind === 'spline' ? curve.poles.length / 4 : 1);
      const isInReach = boundsOf(curve).every((corner) =>
        corner.every((at) => Math.abs(at) < MAX_COORDINATE),
      );
      if (!isInReach)
        throw new InputError(`The DXF file is damaged: a ${entity.type} lies impossibly far away.`);
      if (lengthOf(curve) > 0) this.lines.push({ curve, style });
    }
  }

  private spend(amount: number): void {
    this.count += amount;
    if (this.count > MAX_WORK)
      throw new InputError(`The drawing has more than ${MAX_ENTITIES} entities, which is the limit.`);
  }
}

/** Reads the sheet. `units` overrides the file's unit. A file without a unit is read in millimetres. */
export function readDxf(bytes: Uint8Array, units?: LengthUnit): Sheet {
  const document = readDocument(bytes);
  const declared = UNIT_SIZES[document.variables.get('$INSUNITS')?.number(70) ?? 0];
  const scale = units ? lengthUnits[units] : (declared ?? 1);
  const onPaper = (entity: DxfRecord) => entity.number(67) === 1;
  const modelSpace = document.entities.filter((entity) => !onPaper(entity));
  const reader = new SheetReader(document);
  reader.read(modelSpace.length > 0 ? modelSpace : document.entities, {
    place: ([x, y]) => [x * scale, y * scale],
    layer: '0',
    lineType: '',
    depth: 0,
  });
  return { lines: reader.lines, hatches: reader.hatches };
}
