"""Runs inside freecadcmd: does each case in a folder that has no result yet, and writes its result beside it."""
import json
import os
import signal
import traceback

import FreeCAD as App
import Import
import Part

# Processor time, so that a busy machine is not taken for a hang.
SECONDS_A_CASE = 60

folder = os.environ["FREECAD_CASES"]


def bounds_of(shapes):
    whole = Part.makeCompound(shapes)
    try:
        return whole.optimalBoundingBox() if shapes else App.BoundBox(0, 0, 0, 0, 0, 0)
    except RuntimeError:
        # The tight box fails at the pole of an offset surface.
        return whole.BoundBox


def measure(shapes):
    box = bounds_of(shapes)
    solids = [solid for shape in shapes for solid in shape.Solids]
    wires = [e for shape in shapes for e in shape.Edges if not shape.ancestorsOfType(e, Part.Face)]
    return {
        "volume": sum(solid.Volume for solid in solids),
        "area": sum(face.Area for shape in shapes for face in shape.Faces),
        "wireLength": sum(edge.Length for edge in wires),
        "solids": len(solids),
        "faces": sum(len(shape.Faces) for shape in shapes),
        "bounds": [[box.XMin, box.YMin, box.ZMin], [box.XMax, box.YMax, box.ZMax]],
        "valid": all(shape.isValid() for shape in shapes),
    }


def describe(doc, results):
    errors = ["%s: %s" % (item.Label, item.getStatusString()) for item in doc.Objects if not item.isValid()]
    shapes = [Part.getShape(item) for item in results]
    measures = measure([shape for shape in shapes if not shape.isNull()])
    objects = [
        {"label": item.Label, "type": item.TypeId, "constraints": getattr(item, "ConstraintCount", None)}
        for item in doc.Objects
    ]
    return dict(measures, valid=measures["valid"] and not errors, errors=errors, objects=objects)


def change(doc, edit):
    if "variable" in edit:
        sheet = doc.getObject("Variables")
        row = next(row for row in range(1, 2000) if sheet.get("A%d" % row) == edit["variable"])
        value = edit["value"]
        sheet.set("B%d" % row, "=" + value if isinstance(value, str) else repr(value))
    else:
        (item,) = doc.getObjectsByLabel(edit["label"])
        setattr(item, edit["property"], edit["value"])
    doc.recompute()


def run_macro(case, stem):
    names = {"__name__": "__main__"}
    exec(compile(case["macro"].encode(), "macro", "exec"), names)
    doc, results = names["doc"], names["results"]
    outcome = describe(doc, results)
    outcome["volume"] = names.get("exact_volume", outcome["volume"])
    if case.get("save"):
        doc.saveAs(stem + ".FCStd")
    if case.get("edit"):
        change(doc, case["edit"])
        outcome["edited"] = describe(doc, results)
    return outcome


def faults_of(solid):
    try:
        solid.check(True)
    except ValueError as error:
        return [line for line in str(error).splitlines() if line.strip()]
    return []


def read_file(case, stem):
    path = stem + "." + case["extension"]
    shape = Part.read(path)
    outcome = measure([shape])
    if case.get("deepCheck"):
        outcome["faults"] = sorted({fault for solid in shape.Solids for fault in faults_of(solid)})
    if case.get("labels"):
        # Without a window, FreeCAD 0.20 crashes if it merges coloured parts.
        doc = App.newDocument()
        Import.insert(path, doc.Name, merge=False)
        outcome["labels"] = [item.Label for item in doc.Objects if item.TypeId == "Part::Feature"]
    return outcome


with open(os.path.join(folder, "cases.json"), encoding="utf-8") as file:
    cases = json.load(file)

for index, case in enumerate(cases):
    stem = os.path.join(folder, str(index))
    if os.path.exists(stem + ".json"):
        continue
    # Stands if this case takes the whole process down.
    with open(stem + ".json", "w") as file:
        json.dump({"valid": False, "errors": ["FreeCAD crashed or hung."]}, file)
    signal.setitimer(signal.ITIMER_PROF, SECONDS_A_CASE)
    try:
        outcome = run_macro(case, stem) if "macro" in case else read_file(case, stem)
    except Exception:
        outcome = {"valid": False, "errors": [traceback.format_exc()]}
    with open(stem + ".json", "w") as file:
        json.dump(outcome, file)
    for name in list(App.listDocuments()):
        App.closeDocument(name)
