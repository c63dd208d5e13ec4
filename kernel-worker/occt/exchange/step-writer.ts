/** Bodies as an AP214 STEP file, each a product with its name and colour. */
import type { TDF_Label } from 'replicad-opencascadejs';
import type { DisplayUnit } from '../../../shared/history/history.ts';
import { fail, ok, type Result } from '../../../shared/result.ts';
import { attempt, oc } from '../kernel.ts';
import { own, Scope } from '../scope.ts';
import type { Shape } from '../shape.ts';
import { brepText } from './brep.ts';
import { hexOf, type StyledBody } from './styled-body.ts';
import { withTrueTori } from './true-tori.ts';

const PATH = '/out.step';
const FAILED = 'The model could not be written as STEP.';
const METRES_IN_A_MILLIMETRE = 0.001;
const unitNames = { mm: 'MM', in: 'INCH' } as const;

/** Names must be ASCII. Without `surfaceCurves`, a reader projects each edge onto its faces itself. */
export function writeStepText(
  assembly: string,
  bodies: readonly StyledBody<Shape>[],
  unit: DisplayUnit,
  { surfaceCurves = true } = {},
): Result<string> {
  using _scope = new Scope();
  const wide = (text: string) => own(new oc.TCollection_ExtendedString(text, true));
  return attempt(FAILED, () => {
    const document = own(new oc.TDocStd_Document(wide('XmlOcaf')));
    oc.XCAFDoc_DocumentTool.SetLengthUnit(document, METRES_IN_A_MILLIMETRE);
    const shapes = own(oc.XCAFDoc_DocumentTool.ShapeTool(own(document.Main())));
    const colors = own(oc.XCAFDoc_DocumentTool.ColorTool(own(document.Main())));
    const setName = (label: TDF_Label, name: string) => own(oc.TDataStd_Name.Set(label, wide(name)));
    // Some programs take only one product at the top, so several bodies are an assembly.
    const root = bodies.length > 1 ? own(shapes.NewShape()) : undefined;
    if (root) setName(root, assembly);
    for (const { shape, name = '', color } of bodies) {
      // The copy has no location, with which it would be taken for an instance of some other product.
      const copy = own(oc.BRepToolsWrapper.Read(withTrueTori(brepText(shape))));
      const label = own(shapes.AddShape(copy, false, false));
      setName(label, name);
      if (root) setName(own(shapes.AddComponent(root, label, own(new oc.TopLoc_Location()))), name);
      if (!color) continue;
      const value = own(new oc.Quantity_ColorRGBA());
      oc.Quantity_ColorRGBA.ColorFromHex(hexOf(color), value, true);
      colors.SetColor(label, value, shape.faces.length > 0 ? 'XCAFDoc_ColorSurf' : 'XCAFDoc_ColorCurv');
    }
    shapes.UpdateAssemblies();

    // The unit is global state, which exists once a writer does, and which a writer reads when it is made.
    own(new oc.STEPCAFControl_Writer());
    oc.Interface_Static.SetCVal('write.step.unit', unitNames[unit]);
    oc.Interface_Static.SetIVal('write.surfacecurve.mode', Number(surfaceCurves));
    const session = own(new oc.XSControl_WorkSession());
    const writer = own(new oc.STEPCAFControl_Writer(session, true));
    const written = writer.Perform(document, PATH, own(new oc.Message_ProgressRange()));
    session.ClearData(1);
    if (!written) return fail(FAILED);
    const text = oc.FS.readFile(PATH, { encoding: 'utf8' });
    oc.FS.unlink(PATH);
    return ok(text);
  });
}
