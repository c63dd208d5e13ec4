/** Python for expressions that make one object follow another, where FreeCAD has no link for that. */

export const followingHelpers = `
def origin_of(datum):
    return Formula("%s.Placement.Base" % datum.Name)


def normal_of(datum, sign=1):
    """Of a datum plane, or the direction of a datum line."""
    return Formula("%s.Placement.Rotation * create(<<vector>>; 0; 0; %d)" % (datum.Name, sign))


def through(item, sketch, direction, length):
    """A length from a sketch that grows and shrinks with the far side of a shape."""
    doc.recompute()
    terms = [
        "%.15g * (%s.Shape.BoundBox.%s%s * 1 mm - %s.Placement.Base.%s)"
        % (part, item.Name, name.upper(), "Max" if part > 0 else "Min", sketch.Name, name)
        for name, part in zip("xyz", direction)
        if abs(part) > 1e-12
    ]
    # FreeCAD's bounding box of a curved shape is not tight.
    slack = round(length - sketch.evalExpression(" + ".join(terms)).Value, 12)
    return Formula(" + ".join(terms + (["%.15g mm" % slack] if slack else [])))


def hinge(body, label, axis, angle):
    """A coordinate system on a datum line, turned about it."""
    item = create(body, "PartDesign::CoordinateSystem", "Angle of " + label)
    support(item, (axis, [""]), "ObjectXY")
    item.AttachmentOffset = App.Placement(Vector(), App.Rotation(Vector(0, 0, 1), constant(angle)))
    bind(item, "AttachmentOffset.Rotation", Angle=angle)
    return rebuild(item)


def hinged_plane(body, label, base, axis, angle):
    """A datum plane, turned about a datum line."""
    pivot = hinge(body, label, axis, angle)
    item = create(body, "PartDesign::Plane", label)
    support(item, (pivot, [""]), "ObjectXY")
    item.setExpression("AttachmentOffset", "minvert(%s.Placement) * %s.Placement" % (axis.Name, base.Name))
    return rebuild(item)


def hinged_shape(label, source, axis, angle):
    """A shape, turned about a datum line."""
    turn = "%s.Placement * minvert(%s.Placement)" % (hinge(None, label, axis, angle).Name, axis.Name)
    return add(None, "Part::Compound", label, Links=[source], Placement=Formula(turn))
`;
