/** Python that makes objects and sets their properties, in FreeCAD 0.20 and in 1.x. */

export const documentHelpers = `
class Formula(str):
    """An expression that a property is bound to."""


def assign(item, path, value):
    if isinstance(value, Formula):
        item.setExpression(path, str(value))
    else:
        setattr(item, path, value)


def constant(value):
    """A placeholder until a formula is bound. It is not zero, because a zero angle would lose the axis."""
    return 1 if isinstance(value, Formula) else value


def bind(item, path, **parts):
    """Binds those parts of a vector or a rotation that are formulas."""
    for name, value in parts.items():
        if isinstance(value, Formula):
            item.setExpression(".%s.%s" % (path, name), str(value))


def assign_vector(item, name, x, y, z):
    setattr(item, name, Vector(constant(x), constant(y), constant(z)))
    bind(item, name, x=x, y=y, z=z)


def create(body, kind, label):
    name = kind.split("::")[1].replace("SketchObject", "Sketch")
    item = body.newObject(kind, name) if body else doc.addObject(kind, name)
    item.Label = label
    return item


def sound(item):
    return item.isValid() and not item.Shape.isNull() and item.Shape.isValid()


def rebuild(item):
    doc.recompute()
    if getattr(item, "Refine", False) and not sound(item):
        # Merging faces sometimes makes a valid solid invalid.
        item.Refine = False
        doc.recompute()
    if not item.isValid():
        App.Console.PrintError("%s: %s\\n" % (item.Label, item.getStatusString()))
    return item


def add(body, kind, label, position=None, **properties):
    """A feature in a body, or with None for the body, an object of the document."""
    item = create(body, kind, label)
    if position:
        position(item)
    if hasattr(item, "Refine"):
        item.Refine = not kind.endswith("Binder")
    sides = properties.pop("Sides", None)
    if sides and hasattr(item, "SideType"):
        item.SideType = sides
    elif sides == "Symmetric":
        item.Midplane = True
    elif sides:
        item.Type = "TwoLengths"
    for name, value in properties.items():
        assign(item, name, value)
    if body and item.isDerivedFrom("PartDesign::Feature"):
        body.Tip = item
    return rebuild(item)


def transformation(body, kind, label, **properties):
    """One step of a multiple transformation, which is not a feature by itself."""
    item = create(None, kind, label)
    for name, value in properties.items():
        assign(item, name, value)
    body.Group += [item]
    return item


def new_body(label, base=None):
    if base and (base.ExpressionEngine or not base.Placement.isIdentity()):
        # A body takes the shape of its base without the placement.
        base = add(None, "Part::Compound", "Base of " + label, Links=[base])
    body = create(None, "PartDesign::Body", label)
    if base:
        body.BaseFeature = base
    doc.recompute()
    return body


def spreadsheet(*rows):
    sheet = doc.addObject("Spreadsheet::Sheet", "Variables")
    for row, (name, alias, content) in enumerate(rows, 1):
        sheet.set("A%d" % row, "'" + name)
        sheet.set("B%d" % row, content)
        sheet.setAlias("B%d" % row, alias)
    doc.recompute()


def frozen(body, label, key, replaces=None):
    """Exact geometry without a history."""
    shape = Part.Shape()
    shape.importBrepFromString(zlib.decompress(base64.b64decode(SHAPES[key])).decode(), False)
    item = create(body, "PartDesign::Feature" if body else "Part::Feature", label)
    item.Shape = shape
    if replaces:
        item.addProperty("App::PropertyLink", "Replaces", "Base", "The shape before this step")
        item.Replaces = replaces
    return rebuild(item)


def is_measured_roughly(face):
    """Whether it is swept from more than one span of a spline."""
    curve = getattr(face.Surface, "BasisCurve", None)
    knots = curve.getKnots() if isinstance(curve, Part.BSplineCurve) else []
    low, high = face.ParameterRange[2:] if isinstance(face.Surface, Part.SurfaceOfRevolution) else face.ParameterRange[:2]
    return any(low + 1e-6 < knot < high - 1e-6 for knot in knots)


def finish(volume, *results):
    """Shows the results alone, each in its colour, and compares their volume with Inksolid's."""
    doc.recompute()
    items = [item for item, colour in results]
    shown = items + [item.Tip for item in items if hasattr(item, "Tip")]
    for item in doc.Objects:
        item.Visibility = item in shown or (item.TypeId == "Spreadsheet::Sheet")
    for item, colour in results:
        if App.GuiUp and colour:
            item.ViewObject.ShapeColor = tuple(channel / 255 for channel in colour)
    if App.GuiUp:
        App.Gui.activeDocument().activeView().viewIsometric()
        App.Gui.SendMsgToActiveView("ViewFit")
    built = sum(solid.Volume for item in items for solid in item.Shape.Solids)
    is_rough = any(is_measured_roughly(face) for item in items for face in item.Shape.Faces)
    has_spline_edges = any(
        isinstance(edge.Curve, Part.BSplineCurve) for item in items for edge in item.Shape.Edges if not edge.Degenerated
    )
    if abs(built - volume) > (1e-2 if is_rough else 1e-4 if has_spline_edges else 1e-6) * volume:
        App.Console.PrintWarning("The volume is %.9g mm3 here and %.9g mm3 in Inksolid.\\n" % (built, volume))
    return items
`;
