/** Scripts that make documents as a user of FreeCAD would, without our macro's helpers. Each sets `results`. */

const OPENING = `
import math
import FreeCAD as App, Draft, Part, Sketcher
from FreeCAD import Placement, Rotation, Vector
App.ParamGet("User parameter:BaseApp/Preferences/Document").SetBool("SaveBinaryBrep", False)
doc = App.newDocument()
UP = Vector(0, 0, 1)

def new(owner, kind, name, **properties):
    item = (owner.addObject if owner is doc else owner.newObject)(kind, name)
    for key, value in properties.items():
        setattr(item, key, value)
    doc.recompute()
    return item

def sketch(body, support, *curves, **properties):
    item = new(body, "Sketcher::SketchObject", "Sketch", Support=[support], MapMode="FlatFace", **properties)
    item.addGeometry(list(curves))
    doc.recompute()
    return item

def lines(*corners):
    return [Part.LineSegment(Vector(*a), Vector(*b)) for a, b in zip(corners, corners[1:])]

def circle(x, y, radius):
    return Part.Circle(Vector(x, y), UP, radius)

def padded(*curves):
    body = new(doc, "PartDesign::Body", "Body")
    return body, new(body, "PartDesign::Pad", "Pad", Profile=sketch(body, (doc.XY_Plane, ""), *curves), Length=10)

def plate():
    return padded(*lines((0, 0), (60, 0), (60, 40), (0, 40), (0, 0)))

def padded_spline(*curves):
    """FreeCAD's own figure ignores the knots, so the volume is that of a fine polygon."""
    global exact_volume
    body, pad = padded(*curves)
    points = [p for edge in doc.Sketch.Shape.Edges for p in edge.discretize(Number=20000)]
    exact_volume = abs(sum(a.cross(b).z for a, b in zip(points, points[1:]))) / 2 * pad.Length.Value
    return body, pad

def spline(poles, repeats, knots, periodic=False, degree=3, weights=None):
    curve = Part.BSplineCurve()
    curve.buildFromPolesMultsKnots([Vector(*p) for p in poles], repeats, knots, periodic, degree, weights or [1] * len(poles))
    return curve

def at(x, y, z, axis=UP, angle=0):
    return Placement(Vector(x, y, z), Rotation(axis, angle))
`;

const script = (steps) => `${OPENING}${steps}\ndoc.recompute()`;

const SPREADSHEET_DESIGN = `
sheet = doc.addObject("Spreadsheet::Sheet", "Sheet")
sheet.Label = "My sizes"
sheet.set("A1", "=10 mm"); sheet.setAlias("A1", "bore")
sheet.set("A2", "=bore * 2"); sheet.setAlias("A2", "tall")
body = new(doc, "PartDesign::Body", "Body")
disc = sketch(body, (doc.XZ_Plane, ""), circle(0, 0, 10))
disc.addConstraint(Sketcher.Constraint("Radius", 0, 10))
disc.renameConstraint(0, "outer")
disc.setExpression(".Constraints.outer", "<<My sizes>>.bore")
pad = new(body, "PartDesign::Pad", "Pad", Profile=disc)
pad.setExpression("Length", "Sheet.tall")
new(body, "PartDesign::Chamfer", "Chamfer", Base=(pad, ["Face3"]), Size=3)
body.Placement = at(5, 6, 7, Vector(1, 1, 0), 30)
results = [body]`;

const ARCH = '[(0, 0), (5, 20), (20, 30), (32, 12), (45, 25), (50, 0)]';

/** Their features all come back as features. */
export const editableDocuments = {
  'a design driven by a spreadsheet': script(SPREADSHEET_DESIGN),
  'shapes saved in binary form': script(`${SPREADSHEET_DESIGN}
App.ParamGet("User parameter:BaseApp/Preferences/Document").SetBool("SaveBinaryBrep", True)`),
  'a boolean of primitives': script(`
drill = new(doc, "Part::Cylinder", "Drill", Radius=2, Height=30, Placement=at(-5, 5, 5, Vector(0, 1, 0), 90))
results = [new(doc, "Part::Cut", "Cut", Base=new(doc, "Part::Box", "Box"), Tool=drill)]`),
  'sizes that use a named constraint and another feature': script(`
body, pad = padded(circle(0, 0, 20))
doc.Sketch.addConstraint(Sketcher.Constraint("Radius", 0, 20))
doc.Sketch.renameConstraint(0, "outer")
bore = sketch(body, (pad, "Face3"), circle(0, 0, 1))
bore.addConstraint(Sketcher.Constraint("Radius", 0, 1))
bore.setExpression("Constraints[0]", "Sketch.Constraints.outer / 4")
new(body, "PartDesign::Pocket", "Pocket", Profile=bore).setExpression("Length", "Pad.Length - 3 mm")
results = [body]`),
  'a spline drawn with its handles': script(`
body, pad = padded_spline(spline(${ARCH}, [4, 1, 1, 4], [0, 1, 2, 3]), *lines((50, 0), (0, 0)))
doc.Sketch.exposeInternalGeometry(0)
results = [body]`),
  'a spline through points': script(`
curve = Part.BSplineCurve()
curve.interpolate([Vector(*p) for p in ${ARCH}])
body, pad = padded_spline(curve, *lines((50, 0), (0, 0)))
doc.Sketch.addConstraint([Sketcher.Constraint("Coincident", 0, 2, 1, 1), Sketcher.Constraint("Coincident", 0, 1, 1, 2)])
results = [body]`),
  'a closed spline with uneven knots': script(`
results = [padded_spline(spline(${ARCH}, [2, 1, 1, 2, 2], [0, 1, 3, 3.5, 6], periodic=True))[0]]`),
  'an arc of a parabola': script(`
arc = Part.ArcOfParabola(Part.Parabola(Vector(3, 6), Vector(2, 2), UP), 2, 24)
results = [padded(arc, Part.LineSegment(arc.EndPoint, arc.StartPoint))[0]]`),
  'an arc of an ellipse': script(`
arc = Part.ArcOfEllipse(Part.Ellipse(Vector(30, 10), Vector(-4, 12), Vector()), 0.3, 2.9)
body, pad = padded(arc, *lines(arc.EndPoint, (0, -40), arc.StartPoint))
doc.Sketch.addConstraint(Sketcher.Constraint("Coincident", 0, 2, 1, 1))
results = [body]`),
  'a tapered pad and pocket': script(`
body, pad = plate()
pad.TaperAngle = -8
new(body, "PartDesign::Pocket", "Pocket", Profile=sketch(body, (doc.XY_Plane, ""), circle(30, 20, 8)), Length=6, Reversed=True, TaperAngle=10)
results = [body]`),
  'a pocket that stops short of a face': script(`
body, pad = plate()
new(body, "PartDesign::Pocket", "Pocket", Profile=sketch(body, (pad, "Face6"), circle(30, 20, 8)), Type="UpToFace", UpToFace=(pad, ["Face5"]), Offset=2)
results = [body]`),
  'a plane tilted by a variable': script(`
sheet = doc.addObject("Spreadsheet::Sheet", "Sheet")
sheet.set("A1", "=-20 deg"); sheet.setAlias("A1", "tilt")
body, pad = plate()
plane = new(body, "PartDesign::Plane", "Plane", Support=[(doc.XY_Plane, "")], MapMode="FlatFace", AttachmentOffset=at(0, 20, 4, Vector(1, 0, 0), 5))
plane.setExpression(".AttachmentOffset.Rotation.Angle", "Sheet.tilt")
new(body, "PartDesign::Pad", "Peg", Profile=sketch(body, (plane, ""), circle(30, 0, 5)), Length=30)
results = [body]`),
  'a revolution about an axis that is bound from another body': script(`
body, pad = plate()
axis = new(body, "PartDesign::Line", "Axis", Placement=at(0, 50, 0, Vector(0, 1, 0), 90))
other = new(doc, "PartDesign::Body", "Other")
bound = new(other, "PartDesign::SubShapeBinder", "Bound", Support=[(axis, ("",))])
pivot = new(other, "PartDesign::Line", "Pivot", Support=[(bound, "Edge1")], MapMode="TwoPointLine")
new(other, "PartDesign::Revolution", "Ring", Profile=sketch(other, (doc.XY_Plane001, ""), circle(80, 60, 3)), ReferenceAxis=(pivot, [""]))
results = [body, other]`),
  'a sketch on a coordinate system': script(`
body, pad = plate()
system = new(body, "PartDesign::CoordinateSystem", "System", Support=[(pad, "Face6")], MapMode="FlatFace", AttachmentOffset=at(20, 20, -2))
new(body, "PartDesign::Pad", "Peg", Profile=sketch(body, (system, ""), circle(0, 0, 5)), Length=30)
results = [body]`),
  'holes from a sketch on an origin plane, mirrored': script(`
body, pad = padded(*lines((-30, 0), (30, 0), (30, 40), (-30, 40), (-30, 0)))
centres = sketch(body, (doc.XY_Plane, ""), circle(10, 10, 1), circle(20, 30, 1))
hole = new(body, "PartDesign::Hole", "Hole", Profile=centres, Diameter=5, Depth=6, DrillForDepth=True, Reversed=True)
body.Tip = new(body, "PartDesign::Mirrored", "Mirrored", Originals=[hole], MirrorPlane=(centres, ["V_Axis"]))
results = [body]`),
  // No FreeCAD 1.x is at hand, so these are its properties as its source has them, set without a recompute.
  'a picked region and stored external geometry, as from 1.1': script(`
body, pad = plate()
spots = sketch(body, (pad, "Face6"), circle(15, 20, 4))
spots.addExternal("Pad", "Edge4")
spots.addConstraint(Sketcher.Constraint("Distance", 0, 3, -3, 20))
peg = new(body, "PartDesign::Pad", "Peg", Profile=spots, Length=5)
spots.addGeometry(circle(45, 20, 6))
spots.recompute()
spots.addProperty("Part::PropertyPartShape", "InternalShape")
spots.InternalShape = Part.makeCompound([Part.Face(Part.Wire(each.toShape())) for each in reversed(spots.Geometry)])
spots.addProperty("Part::PropertyGeometryList", "ExternalGeo")
spots.ExternalGeo = lines((0, 0), (1, 0)) + lines((0, 0), (0, 1)) + lines((0, 0), (60, 0))
peg.Profile = (spots, ["InternalFace2"])
for item in doc.Objects:
    item.purgeTouched()
results = [body]`),
  'a Draft wire, extruded and hollowed': script(`
wire = Draft.make_wire([Vector(0, 5, 0), Vector(40, 5, 0), Vector(30, 5, 30), Vector(0, 5, 20)], closed=True, face=True)
prism = new(doc, "Part::Extrusion", "Prism", Base=wire, Dir=Vector(0, 1, 0), LengthFwd=20, Solid=True)
results = [new(doc, "Part::Thickness", "Hollow", Faces=(prism, ["Face6"]), Value=-2, Join="Intersection")]`),
  'a circle swept along a sketch': script(`
path = new(doc, "Sketcher::SketchObject", "Path")
path.addGeometry([*lines((0, 0), (30, 0)), Part.ArcOfCircle(circle(30, 10, 10), -math.pi / 2, 0)])
section = new(doc, "Part::Circle", "Section", Radius=2, Placement=at(0, 0, 0, Vector(0, 1, 0), 90))
results = [new(doc, "Part::Sweep", "Sweep", Sections=[section], Spine=(path, ["Edge1", "Edge2"]), Solid=True)]`),
  'a mirror image beside its original, and a tube': script(`
from BasicShapes import Shapes
cone = new(doc, "Part::Cone", "Cone", Placement=at(10, 0, 0))
tube = Shapes.addTube(doc, "Tube")
tube.Placement = at(0, 30, 0, Vector(1, 0, 0), 40)
results = [cone, new(doc, "Part::Mirroring", "Mirror", Source=cone, Normal=Vector(1, 0, 0)), tube]`),
  'clones of a body': script(`
body, pad = plate()
body.Placement = at(5, 0, 0, UP, 20)
draft = Draft.make_clone(body)
draft.Placement = at(0, 0, 30)
twin = new(doc, "PartDesign::Body", "Twin", Placement=at(0, 0, 60))
twin.Group = [new(doc, "PartDesign::FeatureBase", "Clone", BaseFeature=body, Placement=body.Placement)]
twin.Tip = doc.Clone001
results = [body, draft, twin]`),
  'links, one of them a tool': script(`
pin = new(doc, "Part::Cylinder", "Pin", Placement=at(-20, 0, 0, Vector(1, 0, 0), 30))
beside = new(doc, "App::Link", "Beside", LinkedObject=pin, LinkTransform=True, Placement=at(0, 0, 40))
tool = new(doc, "App::Link", "Tool", LinkedObject=pin, Placement=at(5, 5, 3))
results = [pin, beside, new(doc, "Part::Cut", "Cut", Base=new(doc, "Part::Box", "Box"), Tool=tool)]`),
  'an assembly of linked parts and arrays': script(`
part = new(doc, "App::Part", "Part", Placement=at(100, 0, 0, UP, 45), Visibility=False)
new(part, "Part::Box", "Box")
new(part, "Part::Sphere", "Ball", Placement=at(0, 0, 20))
assembly = new(doc, "App::Part", "Assembly", Placement=at(0, 0, 7))
new(assembly, "App::Link", "First", LinkedObject=part, Placement=at(0, -50, 0, Vector(0, 1, 0), 10))
row = new(doc, "App::Link", "Row", LinkedObject=part, ElementCount=2)
row.ElementList[1].Placement = at(-30, 0, 0)
packed = new(doc, "App::Link", "Packed", LinkedObject=doc.Ball, ShowElement=False, ElementCount=2)
packed.PlacementList = [at(0, 60, 0), at(0, 80, -9)]
results = [assembly, row, packed]`),
  'a Draft array of links': script(`
box = new(doc, "Part::Box", "Box", Placement=at(30, 0, 0))
results = [Draft.make_polar_array(box, 5, 360, Vector(2, 3, 0), use_link=True)]`),
};

/** Each has a step that only its stored shape can stand for, labelled "Odd". */
export const frozenDocuments = {
  'a wedge cut from a box': script(`
body = new(doc, "PartDesign::Body", "Body")
new(body, "PartDesign::AdditiveBox", "Box")
new(body, "PartDesign::SubtractiveWedge", "Odd", Xmin=2, Xmax=8, Ymin=-1, Ymax=3, Zmin=2, Zmax=8)
results = [body]`),
  'a pad of a weighted spline': script(`
body, pad = padded(spline([(0, 0), (5, 20), (40, 30), (50, 0)], [4, 4], [0, 1], weights=[1, 1.5, 0.8, 1]), *lines((50, 0), (0, 0)))
pad.Label = "Odd"
results = [body]`),
  'a pad of a hyperbola': script(`
arc = Part.ArcOfHyperbola(Part.Hyperbola(Vector(), 10, 6), -1, 1.2)
body, pad = padded(arc, Part.LineSegment(arc.EndPoint, arc.StartPoint))
pad.Label = "Odd"
results = [body]`),
  'a link that scales': script(`
box = new(doc, "Part::Box", "Box", Placement=at(3, 0, 0, UP, 30))
results = [box, new(doc, "App::Link", "Odd", LinkedObject=box, Scale=2, Placement=at(50, 0, 0))]`),
  'an offset of a shape': script(`
results = [new(doc, "Part::Offset", "Odd", Source=new(doc, "Part::Box", "Box"), Value=2)]`),
};
