"""Builds lattice parts in PartDesign, and lists a point of each face and edge under the name that a link would store."""
import json
import math
import os

import FreeCAD as App
import Part

FOLDER = os.environ["FREECAD_CASES"]
with open(os.path.join(FOLDER, "parts.json")) as source:
    JOB = json.load(source)
PITCH = JOB["pitch"]


def add_step(body, step):
    (x0, y0, z0), (x1, y1, z1) = ([value * PITCH for value in step[end]] for end in ("low", "high"))
    sketch = body.newObject("Sketcher::SketchObject", "Sketch")
    sketch.Placement.Base = App.Vector(0, 0, z0)
    if step.get("round"):
        middle = App.Vector((x0 + x1) / 2, (y0 + y1) / 2, 0)
        sketch.addGeometry(Part.Circle(middle, App.Vector(0, 0, 1), JOB["boreRadius"]))
    else:
        corners = [App.Vector(x, y, 0) for x, y in ((x0, y0), (x1, y0), (x1, y1), (x0, y1))]
        sketch.addGeometry([Part.LineSegment(a, b) for a, b in zip(corners, corners[1:] + corners[:1])])
    solid = body.newObject("PartDesign::Pad" if step["adds"] else "PartDesign::Pocket", "Step")
    solid.Profile, solid.Length, solid.Reversed, solid.Refine = sketch, z1 - z0, not step["adds"], True
    if "copies" in step:
        copies = step["copies"]
        row = body.newObject("PartDesign::LinearPattern", "Row")
        row.Originals, row.Occurrences, row.Refine = [solid], copies["count"], True
        row.Direction = (body.Origin.OriginFeatures[copies["axis"]], [""])
        row.Length = copies["spacing"] * (copies["count"] - 1) * PITCH
        row.BaseFeature = solid
        body.Tip = row


def add_blend(body, kind, points):
    """The blend is part of the history and not a pick under test, so it is always given the right edges."""
    base = body.Tip
    marks = [Part.Vertex(App.Vector(*point)) for point in points]
    names = [
        "Edge%d" % number
        for number, edge in enumerate(base.Shape.Edges, 1)
        if any(edge.BoundBox.isInside(mark.Point) and edge.distToShape(mark)[0] < 1e-6 for mark in marks)
    ]
    blend = body.newObject("PartDesign::" + kind.capitalize(), "Blend")
    blend.Base = (base, names)
    setattr(blend, "Radius" if kind == "fillet" else "Size", JOB["blendSize"])


def face_entry(number, face):
    points, triangles = face.tessellate(0.1)
    point = sum((points[index] for index in triangles[0]), App.Vector()) / 3
    normal = face.normalAt(0, 0) if isinstance(face.Surface, Part.Plane) else App.Vector()
    return {"kind": "face", "name": "Face%d" % number, "point": list(point), "normal": list(normal)}


def edge_entry(number, edge):
    point = edge.valueAt(edge.FirstParameter + (edge.LastParameter - edge.FirstParameter) / math.pi)
    return {"kind": "edge", "name": "Edge%d" % number, "point": list(point)}


def elements_of(part):
    document = App.newDocument()
    body = document.addObject("PartDesign::Body", "Body")
    for step in part["steps"]:
        add_step(body, step)
    document.recompute()
    if part["blended"]:
        add_blend(body, part["blend"]["type"], part["blended"])
        document.recompute()
    shape = body.Tip.Shape
    seams = [edge for face in shape.Faces for edge in face.Edges if edge.isSeam(face)]
    entries = [face_entry(*each) for each in enumerate(shape.Faces, 1)]
    entries += [
        edge_entry(number, edge)
        for number, edge in enumerate(shape.Edges, 1)
        if not any(edge.isSame(seam) for seam in seams)
    ]
    App.closeDocument(document.Name)
    return entries


with open(os.path.join(FOLDER, "elements.json"), "w") as target:
    json.dump([elements_of(part) for part in JOB["parts"]], target)
