/** Groups a DXF file's tags into records, and the records into its header, tables, blocks and entities. */
import type { Vec3 } from '../../../shared/geometry/vec3.ts';
import { InputError } from '../../../shared/result.ts';
import { readTags, type Tag } from './tags.ts';

export class DxfRecord {
  /** The vertices of a polyline. */
  readonly children: DxfRecord[] = [];

  constructor(
    readonly type: string,
    readonly tags: Tag[] = [],
  ) {}

  has(code: number): boolean {
    return this.tags.some(([each]) => each === code);
  }

  /** Returns a name in capitals, because DXF names ignore letter case. */
  name(code: number): string {
    return String(this.tags.find(([each]) => each === code)?.[1] ?? '')
      .replace(/\\U\+([0-9a-f]{4})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)))
      .toUpperCase();
  }

  numbers(code: number): number[] {
    return this.tags.filter(([each]) => each === code).map(([, value]) => this.parse(value));
  }

  number(code: number, fallback = 0): number {
    const found = this.tags.find(([each]) => each === code);
    return found ? this.parse(found[1]) : fallback;
  }

  point(code: number): Vec3 {
    return [this.number(code), this.number(code + 10), this.number(code + 20)];
  }

  points(code: number): Vec3[] {
    return this.split(code).map((part) => part.point(code));
  }

  /** Splits the tags into groups that each begin with this code. */
  split(code: number): DxfRecord[] {
    const parts: DxfRecord[] = [];
    for (const tag of this.tags) {
      if (tag[0] === code) parts.push(new DxfRecord(this.type));
      parts.at(-1)?.tags.push(tag);
    }
    return parts;
  }

  private parse(value: string | number): number {
    // Some exporters write numbers in their locale.
    const number = typeof value === 'number' ? value : Number(value.replace(',', '.'));
    if (Number.isFinite(number)) return number;
    const [type, text] = [this.type, String(value)].map((word) => word.slice(0, 40));
    throw new InputError(`The DXF file is damaged: a ${type} has "${text}" where a number belongs.`);
  }
}

export interface DxfDocument {
  /** Each map is keyed by name. */
  readonly variables: Map<string, DxfRecord>;
  readonly layers: Map<string, DxfRecord>;
  readonly lineTypes: Map<string, DxfRecord>;
  /** A block's entities are its children. */
  readonly blocks: Map<string, DxfRecord>;
  readonly entities: DxfRecord[];
}

function readRecords(bytes: Uint8Array): DxfRecord[] {
  const records: DxfRecord[] = [];
  for (const tag of readTags(bytes)) {
    const type = tag[0] === 0 ? String(tag[1]).toUpperCase() : undefined;
    if (type === 'EOF') return records;
    if (type === undefined) records.at(-1)?.tags.push(tag);
    else records.push(new DxfRecord(type));
  }
  if (records.length === 0)
    throw new InputError('This is not a DXF file. A DWG file must be saved as DXF first.');
  if (records.at(-1)!.type !== 'ENDSEC') throw new InputError('The DXF file is cut short.');
  return records;
}

export function readDocument(bytes: Uint8Array): DxfDocument {
  const document: DxfDocument = {
    variables: new Map(),
    layers: new Map(),
    lineTypes: new Map(),
    blocks: new Map(),
    entities: [],
  };
  let into: DxfRecord[] | undefined;
  for (const record of readRecords(bytes)) {
    switch (record.type) {
      case 'SECTION':
      case 'ENDSEC':
        // dxflib closes the header early, and goes on writing variables.
        for (const variable of record.split(9)) document.variables.set(variable.name(9), variable);
        into = record.type === 'SECTION' && record.name(2) === 'ENTITIES' ? document.entities : undefined;
        break;
      case 'LAYER':
        document.layers.set(record.name(2), record);
        break;
      case 'LTYPE':
        document.lineTypes.set(record.name(2), record);
        break;
      case 'BLOCK':
        document.blocks.set(record.name(2), record);
        into = record.children;
        break;
      case 'VERTEX':
        into?.at(-1)?.children.push(record);
        break;
      default:
        into?.push(record);
    }
  }
  return document;
}
