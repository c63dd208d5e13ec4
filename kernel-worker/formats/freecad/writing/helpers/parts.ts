/** Python for booleans, and for what only the Part and Draft workbenches can do. */

export const partHelpers = `
def boolean(body, label, operation, *tools):
    item = create(body, "PartDesign::Boolean", label)
    item.Type = operation
    item.Refine = True
    item.addObjects([borrow(None, tool, "Tool") for tool in tools])
    return rebuild(item)


def blend(kind, label, link, size):
    """A fillet or chamfer on a shape of several solids."""
    item, names = link
    return add(None, kind, label, Base=item, Edges=[(int(name[4:]), size, size) for name in names])


def array(label, source, **properties):
    import Draft
    item = Draft.make_array(source, Vector(1, 0, 0), Vector(0, 1, 0), 1, 1, use_link=False)
    item.Label = label
    item.Fuse = True
    for name, value in properties.items():
        if isinstance(value, tuple):
            assign_vector(item, name, *value)
        else:
            assign(item, name, value)
    return rebuild(item)


def moved(label, source, to, axis, angle):
    item = add(None, "Part::Compound", label, Links=[source])
    x, y, z = to
    item.Placement = App.Placement(Vector(constant(x), constant(y), constant(z)), App.Rotation(Vector(*axis), constant(angle)))
    bind(item, "Placement.Rotation", Angle=angle)
    bind(item, "Placement.Base", x=x, y=y, z=z)
    return rebuild(item)


def facing(item, point, normal):
    """The sheet, reversed if needed so that its front faces along the normal."""
    face = item.Shape.getElement(nearest(item, "Face", point)[0])
    if face.normalAt(*face.Surface.parameter(Vector(*point))).dot(Vector(*normal)) > 0:
        return item
    return add(None, "Part::Reverse", "Other side", Source=item)


def rod(label, item, radius):
    """A circle swept along each connected chain of a wire."""
    sweeps = []
    for run in Part.sortEdges(item.Shape.Edges):
        middles = [edge.valueAt((edge.FirstParameter + edge.LastParameter) / 2) for edge in run]
        path = edges(item, *middles)
        section = create(None, "Part::Circle", "Section of " + label)
        support(section, (item, path[1][:1]), "NormalToEdge")
        assign(section, "Radius", radius)
        sweeps.append(add(None, "Part::Sweep", label, Sections=[section], Spine=path, Solid=True, Transition="Right corner"))
    return add(None, "Part::MultiFuse", label, Shapes=sweeps) if len(sweeps) > 1 else sweeps[0]


def filtered(label, source, **properties):
    """Some of the solids of a shape."""
    from CompoundTools import CompoundFilter
    item = CompoundFilter.makeCompoundFilter("Filter")
    item.Label, item.Base = label, source
    for name, value in properties.items():
        setattr(item, name, value)
    return rebuild(item)


def touching(label, source, stencil, others=False):
    return filtered(label, source, FilterType="collision-pass", Stencil=stencil, Invert=others)


def first_pieces(label, source, profile):
    """The solids that are nearest each region of the profile that they were extruded from."""
    solids = source.Shape.childShapes()
    regions = profile.Shape.Faces or Part.makeFace(profile.Shape.Wires, "Part::FaceMakerBullseye").Faces
    gaps = [[solid.distToShape(region)[0] for solid in solids] for region in regions]
    if all(min(row) < 1e-7 for row in gaps):
        return touching(label, source, profile)
    chosen = sorted({index for row in gaps for index, gap in enumerate(row) if gap < min(row) + 1e-6})
    return filtered(label, source, FilterType="specific items", items=";".join(map(str, chosen)))


def fragments(label, *items):
    """Joins shapes and keeps the faces, edges and vertices that they share."""
    from BOPTools import SplitFeatures
    item = SplitFeatures.makeBooleanFragments("Fragments")
    item.Label = label
    item.Objects = list(items)
    return rebuild(item)


def sliced(label, source, *tools):
    from BOPTools import SplitFeatures
    item = SplitFeatures.makeSlice("Partition")
    item.Label = label
    item.Base, item.Tools, item.Mode = source, list(tools), "Split"
    return rebuild(item)
`;
