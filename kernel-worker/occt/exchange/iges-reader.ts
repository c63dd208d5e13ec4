/** Reads the bodies of an IGES file. Most programs write loose faces, which are sewn into solids where they close. */
import type { TDF_Label, TopoDS_Shape } from 'opencascade.js/dist/opencascade.full.js';
import { LENGTH_TOLERANCE } from '../../../shared/geometry/tolerances.ts';
import { newDocument, toBrep, type FullBuild } from './iges-document.ts';
import type { IgesBody } from './iges.ts';
import type { Rgb, StyledBody } from './styled-body.ts';

const PATH = '/i.igs';
/** What OpenCascade calls a shape that the file gave no name. */
const STAND_IN_NAME = /^(=>.*|SOLID|COMPOUND|SHELL|FACE|WIRE|EDGE|ASSEMBLY|)$/;

type Level = 'SOLID' | 'SHELL' | 'FACE' | 'EDGE';
type Part = StyledBody<TopoDS_Shape>;

class Reading {
  private readonly document;

  constructor(private readonly full: FullBuild) {
    this.document = newDocument(full);
  }

  bodies(): Part[] | undefined {
    const { full } = this;
    const reader = new full.IGESCAFControl_Reader_1();
    if (!reader.Perform_2(PATH, this.document.handle, new full.Message_ProgressRange_1())) return undefined;
    const roots = new full.TDF_LabelSequence_1();
    this.document.shapes.GetFreeShapes(roots);
    const parts = this.labelsOf(roots).flatMap((label) =>
      this.partsOf(label, new full.TopLoc_Location_1(), {}),
    );
    const within = (level: Level, avoid?: Level) =>
      parts.flatMap((part) => this.explore(part.shape, level, avoid).map((shape) => ({ ...part, shape })));
    const sheets = [...within('SHELL', 'SOLID'), ...within('FACE', 'SHELL')];
    return [...within('SOLID'), ...this.sewn(sheets), ...this.wireframes(within('EDGE', 'FACE'))];
  }

  private labelsOf(sequence: { Length(): number; Value(index: number): TDF_Label }): TDF_Label[] {
    return Array.from({ length: sequence.Length() }, (_, index) => sequence.Value(index + 1));
  }

  private partsOf(
    label: TDF_Label,
    place: ReturnType<TopoDS_Shape['Location_1']>,
    outer: Omit<Part, 'shape'>,
  ): Part[] {
    const { full } = this;
    const tool = full.XCAFDoc_ShapeTool;
    const style = { name: this.nameOf(label) ?? outer.name, color: this.colorOf(label) ?? outer.color };
    const referred = new full.TDF_Label();
    if (tool.GetReferredShape(label, referred))
      return this.partsOf(referred, place.Multiplied(tool.GetLocation(label)), style);
    const children = new full.TDF_LabelSequence_1();
    if (tool.GetComponents(label, children, false))
      return this.labelsOf(children).flatMap((child) => this.partsOf(child, place, style));
    tool.GetSubShapes(label, children);
    const color =
      style.color ??
      this.labelsOf(children)
        .map((child) => this.colorOf(child))
        .find(Boolean);
    return [{ ...style, color, shape: tool.GetShape_2(label).Moved(place, false) }];
  }

  private nameOf(label: TDF_Label): string | undefined {
    const { full } = this;
    const attribute = new full.Handle_TDF_Attribute_1();
    if (!label.FindAttribute_1(full.TDataStd_Name.GetID(), attribute)) return undefined;
    const wide = (attribute.get() as InstanceType<FullBuild['TDataStd_Name']>).Get();
    const name = String(new full.TCollection_AsciiString_13(wide, '?'.charCodeAt(0)).ToCString()).trim();
    return STAND_IN_NAME.test(name) ? undefined : name;
  }

  private colorOf(label: TDF_Label): Rgb | undefined {
    const { full } = this;
    const color = new full.Quantity_Color_1();
    const { XCAFDoc_ColorSurf, XCAFDoc_ColorGen, XCAFDoc_ColorCurv } = full.XCAFDoc_ColorType;
    const kinds = [XCAFDoc_ColorSurf, XCAFDoc_ColorGen, XCAFDoc_ColorCurv];
    if (!kinds.some((kind) => this.document.colors.GetColor_4(label, kind as never, color))) return undefined;
    const encoded = (linear: number) => full.Quantity_Color.Convert_LinearRGB_To_sRGB_1(linear);
    return [encoded(color.Red()), encoded(color.Green()), encoded(color.Blue())];
  }

  private explore(shape: TopoDS_Shape, level: Level, avoid?: Level): TopoDS_Shape[] {
    const levels = this.full.TopAbs_ShapeEnum;
    const walk = new this.full.TopExp_Explorer_2(
      shape,
      levels[`TopAbs_${level}`] as never,
      levels[`TopAbs_${avoid ?? 'SHAPE'}`] as never,
    );
    const found: TopoDS_Shape[] = [];
    for (; walk.More(); walk.Next()) found.push(walk.Current());
    return found;
  }

  private sewn(sheets: readonly Part[]): Part[] {
    if (sheets.length === 0) return [];
    const { full } = this;
    const sewing = new full.BRepBuilderAPI_Sewing(LENGTH_TOLERANCE.coarse, true, true, true, false);
    for (const { shape } of sheets) sewing.Add(shape);
    sewing.Perform(new full.Message_ProgressRange_1());
    const whole = sewing.SewedShape();
    const sources = sheets.map((sheet) => {
      const [face = sheet.shape] = this.explore(sheet.shape, 'FACE');
      return { sheet, face: sewing.ModifiedSubShape(face) };
    });
    return [...this.explore(whole, 'SHELL'), ...this.explore(whole, 'FACE', 'SHELL')].map((shell) => {
      const faces = this.explore(shell, 'FACE');
      const source = sources.find(({ face }) => faces.some((each) => each.IsSame(face)));
      return { ...source?.sheet, shape: this.filled(shell) };
    });
  }

  private filled(shape: TopoDS_Shape): TopoDS_Shape {
    const { full } = this;
    if (shape.ShapeType() !== full.TopAbs_ShapeEnum.TopAbs_SHELL || !full.BRep_Tool.IsClosed_1(shape))
      return shape;
    return new full.ShapeFix_Solid_1().SolidFromShell(full.TopoDS.Shell_1(shape));
  }

  /** Curves of one name are one body. */
  private wireframes(curves: readonly Part[]): Part[] {
    const builder = new this.full.BRep_Builder();
    const byName = new Map<string | undefined, Part>();
    for (const curve of curves) {
      if (!byName.has(curve.name)) {
        const shape = new this.full.TopoDS_Compound();
        builder.MakeCompound(shape);
        byName.set(curve.name, { ...curve, shape });
      }
      builder.Add(byName.get(curve.name)!.shape, curve.shape);
    }
    return [...byName.values()];
  }
}

export function readIges(full: FullBuild, bytes: Uint8Array): IgesBody[] | undefined {
  full.FS.writeFile(PATH, bytes);
  return new Reading(full).bodies()?.map((body) => ({ ...body, shape: toBrep(full, body.shape) }));
}
