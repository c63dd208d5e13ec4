/** Python that draws and constrains sketches, and takes profiles from them. */

export const sketchingHelpers = `
START, END, CENTER = 1, 2, 3


H_AXIS, V_AXIS = -1, -2


def new_sketch(body, label, position):
    sketch = create(body, "Sketcher::SketchObject", label)
    position(sketch)
    return sketch


def point(sketch, at):
    return sketch.addGeometry(Part.Point(Vector(*at)), True)


def line(sketch, start, end, construction=False):
    return sketch.addGeometry(Part.LineSegment(Vector(*start), Vector(*end)), construction)


def circle(sketch, center, radius, construction=False):
    return sketch.addGeometry(Part.Circle(Vector(*center), Vector(0, 0, 1), radius), construction)


def arc(sketch, center, start, end, construction=False):
    """Counter-clockwise."""
    ends = [Vector(*each) - Vector(*center) for each in (start, end)]
    whole = Part.Circle(Vector(*center), Vector(0, 0, 1), ends[0].Length)
    return sketch.addGeometry(Part.ArcOfCircle(whole, *[math.atan2(v.y, v.x) for v in ends]), construction)


def ellipse(sketch, center, major, minor, construction=False):
    """By its centre and the ends of its two axes."""
    return sketch.addGeometry(Part.Ellipse(Vector(*major), Vector(*minor), Vector(*center)), construction)


def spline(sketch, *poles, closed=False, construction=False):
    """A uniform B-spline on its control points."""
    degree = min(3, len(poles) - 1)
    spans = len(poles) if closed else len(poles) - degree
    repeats = [1] * (spans + 1) if closed else [degree + 1] + [1] * (spans - 1) + [degree + 1]
    curve = Part.BSplineCurve()
    curve.buildFromPolesMultsKnots([Vector(*p) for p in poles], repeats, list(range(spans + 1)), closed, degree)
    return sketch.addGeometry(curve, construction)


def constrain(sketch, kind, *operands):
    sketch.addConstraint(Sketcher.Constraint(kind, *operands))


def dimension(sketch, kind, *operands, value, formula=None):
    """In millimetres or degrees."""
    size = math.radians(value) if kind == "Angle" else float(value)
    index = sketch.addConstraint(Sketcher.Constraint(kind, *operands, size))
    if formula:
        sketch.setExpression("Constraints[%d]" % index, formula)


def external(sketch, link):
    """Projects an edge or a vertex into the sketch, and returns the number of that curve."""
    item, (name,) = link
    sketch.addExternal(item.Name, name)
    doc.recompute()
    return -2 - sum(len(names) for _, names in sketch.ExternalGeometry)


def follow(sketch, curve, link):
    """Ties a curve to the edge or vertex that it is the projection of."""
    try:
        source = external(sketch, link)
    except ValueError:
        return constrain(sketch, "Block", curve)
    kind = type(sketch.Geometry[curve])
    ends = {Part.Point: [START], Part.Circle: [CENTER], Part.Ellipse: []}.get(kind, [START, END])
    for end in ends:
        here = sketch.getPoint(curve, end)
        match = min(ends, key=lambda other: (sketch.getPoint(source, other) - here).Length)
        constrain(sketch, "Coincident", curve, end, source, match)
    if kind in (Part.Circle, Part.ArcOfCircle):
        constrain(sketch, "Equal", curve, source)


def solve(sketch):
    # A redundant constraint is an error in FreeCAD.
    if sketch.solve() != 0:
        sketch.autoRemoveRedundants(True)
    return rebuild(sketch)


def stretches(sketch):
    """A live copy of a sketch's curves, split where they cross."""
    every = ["Edge%d" % (index + 1) for index in range(len(sketch.Shape.Edges))]
    return fragments("Stretches of " + sketch.Label, borrow(None, (sketch, every), "Curves"))


def spans(sketch, crossing=False):
    """A live copy of a sketch's curves with each spline split at its knots, so that FreeCAD measures it exactly."""
    curves = borrow(None, sketch, "Curves")
    knots = []
    for index, edge in enumerate(curves.Shape.Edges, 1):
        values = edge.Curve.getKnots() if isinstance(edge.Curve, Part.BSplineCurve) else []
        for value in values[1:-1]:
            knots.append(create(None, "Part::Vertex", "Knot"))
            knots[-1].MapPathParameter = (value - values[0]) / (values[-1] - values[0])
            support(knots[-1], (curves, ["Edge%d" % index]), "NormalToEdge")
    return fragments("Spans of " + sketch.Label, stretches(sketch) if crossing else curves, *knots)


def outline(body, curves, label, *points):
    """A live face, bounded by the curves that pass through the points, or by all of them."""
    return borrow(body, edges(curves, *points) if points else curves, label, face=True)
`;
