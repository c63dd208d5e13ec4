/** Python that finds faces and edges by where they are, and attaches objects to them. */

export const pickingHelpers = `
def nearest(item, kind, point):
    """The name of the face, edge or vertex nearest a point, and its distance."""
    probe = Part.Vertex(Vector(*point))
    found = getattr(item.Shape, {"Vertex": "Vertexes"}.get(kind, kind + "s"))
    close = [(i, each) for i, each in enumerate(found, 1) if within_reach(each, probe.Point)]
    gaps = [(each.distToShape(probe)[0], i) for i, each in close or enumerate(found, 1) if each.Length or kind == "Vertex"]
    distance, index = min(gaps)
    if kind == "Edge":
        # The middle of a spline may be a knot, where the edge between two of its spans ends as well.
        splines = [i for gap, i in gaps if gap < 1e-6 and isinstance(found[i - 1].Curve, Part.BSplineCurve)]
        index = splines[0] if splines else index
    return kind + str(index), distance


def within_reach(shape, point):
    box = shape.BoundBox
    box.enlarge(0.1 + 0.01 * box.DiagonalLength)
    return box.isInside(point)


def pick(kind, item, points):
    names = [nearest(item, kind, point)[0] for point in points]
    return item, list(dict.fromkeys(names))


def faces(item, *points):
    return pick("Face", item, points)


def edges(item, *points):
    return pick("Edge", item, points)


def vertices(item, *points):
    return pick("Vertex", item, points)


def earliest(point, maker, latest):
    """A face on the feature that made it, if it is still there: later features cannot renumber it."""
    name, distance = nearest(maker, "Face", point)
    return (maker, [name]) if distance < 1e-6 else faces(latest, point)


def rim(link):
    """A circular edge of a round face, which gives the face's axis."""
    item, (name,) = link
    own = item.Shape.getElement(name)
    for index, edge in enumerate(item.Shape.Edges, 1):
        if edge.Length and any(edge.isSame(each) for each in own.Edges) and isinstance(edge.Curve, Part.Circle):
            if edge.Curve.Axis.cross(own.Surface.Axis).Length < 1e-7:
                return item, ["Edge%d" % index]


def origin(body, role):
    return next(item for item in body.Origin.OriginFeatures if item.Role == role), [""]


def borrow(body, link, label="Reference", face=False):
    """A live copy of geometry, since features may refer only to what their own body holds."""
    item, names = link if isinstance(link, tuple) else (link, [""])
    return add(body, "PartDesign::SubShapeBinder", label, MakeFace=face, Support=[(item, tuple(names))])


def support(item, link, mode):
    name = "AttachmentSupport" if hasattr(item, "AttachmentSupport") else "Support"
    setattr(item, name, [(link[0], element) for element in link[1]])
    item.MapMode = mode
    item.positionBySupport()


def on(link, at=(0, 0, 0), normal=(0, 0, 1), x=(1, 0, 0), mode="FlatFace", shift=None):
    """A position that follows its support. The shift is along its own axes."""
    def attach(item):
        across, up = Vector(*x), Vector(*normal)
        wanted = App.Placement(Vector(*at), App.Rotation(across, up.cross(across), up, "ZXY"))
        if link:
            support(item, link, mode)
            item.AttachmentOffset = item.Placement.inverse().multiply(wanted)
        else:
            item.Placement = wanted
        if shift:
            displace(item, "AttachmentOffset" if link else "Placement", shift)
    return attach


def displace(item, name, steps):
    place = getattr(item, name)
    axes = [place.Rotation.multVec(axis) for axis in (Vector(1, 0, 0), Vector(0, 1, 0), Vector(0, 0, 1))]
    for axis, step in zip(axes, steps):
        if not isinstance(step, Formula):
            place.move(axis * step)
    setattr(item, name, place)
    for index, coordinate in enumerate("xyz"):
        terms = [
            step if abs(axis[index] - 1) < 1e-12 else "%.15g * (%s)" % (axis[index], step)
            for axis, step in zip(axes, steps)
            if isinstance(step, Formula) and abs(axis[index]) > 1e-12
        ]
        start = round(place.Base[index], 12)
        if terms:
            terms += ["%.15g mm" % start] if start else []
            item.setExpression(".%s.Base.%s" % (name, coordinate), " + ".join(terms))
`;
