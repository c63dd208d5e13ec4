/** The procedures with which a SolidWorks macro draws, constrains and dimensions in our sketch coordinates. */

export const SKETCHING = `' Opens a sketch on what is selected. Its curves are then given in the frame with this origin, x axis and y axis.
Sub BeginSketch(key, axes)
  Dim o, x, y
  sketcher.InsertSketch True
  sketcher.AddToDB = True
  frame = axes
  Set toSketch = sketcher.ActiveSketch.ModelToSketchTransform
  Set curves = New Collection
  o = InSketch(0, 0): x = InSketch(1, 0): y = InSketch(0, 1)
  mirrored = (x(0) - o(0)) * (y(1) - o(1)) < (x(1) - o(1)) * (y(0) - o(0))
  flipped.Add mirrored, key
End Sub

Sub EndSketch(key, title)
  sketcher.AddToDB = False
  model.ClearSelection2 True
  sketcher.InsertSketch True
  Keep key, title, Newest()
End Sub

Function InModel(u, v)
  InModel = Metres(frame(0) + u * frame(3) + v * frame(6), frame(1) + u * frame(4) + v * frame(7), frame(2) + u * frame(5) + v * frame(8))
End Function

Function InSketch(u, v)
  InSketch = app.GetMathUtility.CreatePoint(InModel(u, v)).MultiplyTransform(toSketch).ArrayData
End Function

Sub DrawPoint(key, u, v)
  Dim p
  p = InSketch(u, v)
  curves.Add sketcher.CreatePoint(p(0), p(1), 0), key
End Sub

Sub DrawLine(key, u1, v1, u2, v2)
  Dim a, b
  a = InSketch(u1, v1): b = InSketch(u2, v2)
  curves.Add sketcher.CreateLine(a(0), a(1), 0, b(0), b(1), 0), key
End Sub

Sub DrawCircle(key, u, v, radius)
  Dim c
  c = InSketch(u, v)
  curves.Add sketcher.CreateCircleByRadius(c(0), c(1), 0, radius * MM), key
End Sub

Sub DrawArc(key, u, v, u1, v1, u2, v2)
  Dim c, a, b
  c = InSketch(u, v): a = InSketch(u1, v1): b = InSketch(u2, v2)
  curves.Add sketcher.CreateArc(c(0), c(1), 0, a(0), a(1), 0, b(0), b(1), 0, IIf(mirrored, -1, 1)), key
End Sub

Sub DrawEllipse(key, u, v, u1, v1, u2, v2)
  Dim c, a, b
  c = InSketch(u, v): a = InSketch(u1, v1): b = InSketch(u2, v2)
  curves.Add sketcher.CreateEllipse(c(0), c(1), 0, a(0), a(1), 0, b(0), b(1), 0), key
End Sub

Sub AddPole(u, v)
  poles.Add InSketch(u, v)
End Sub

' The uniform B-spline on the poles that were added since the last one.
Sub DrawSpline(key, degree, isClosed)
  Dim places() As Double, knots() As Double, data, pole, segments, spans, ends, i
  ReDim places(3 * poles.Count - 1)
  For i = 1 To poles.Count
    pole = poles.Item(i)
    places(3 * i - 3) = pole(0): places(3 * i - 2) = pole(1)
  Next
  ends = IIf(isClosed, 0, degree)
  spans = poles.Count - ends
  ReDim knots(spans + 2 * ends)
  For i = ends To UBound(knots)
    knots(i) = IIf(i - ends > spans, 1, (i - ends) / spans)
  Next
  Set data = sketcher.CreateSplineParamData()
  data.Dimension = 3
  data.Order = degree + 1
  data.Periodic = IIf(isClosed, 1, 0)
  data.ControlPointsCount = poles.Count
  data.SetControlPoints places
  data.SetKnotPoints knots
  segments = sketcher.CreateSplinesByEqnParams2(data)
  If IsEmpty(segments) Then Halt "SolidWorks could not draw a spline."
  curves.Add segments(0), key
  Set poles = New Collection
End Sub

Function SplineEnd(key, isLast)
  Dim points
  points = curves.Item(key).GetPoints2()
  Set SplineEnd = points(IIf(isLast, UBound(points), 0))
End Function

' The end of a curve that is nearer a place, as SolidWorks may run an arc the other way.
Function EndOf(key, u, v)
  Dim p, a, b
  p = InSketch(u, v)
  Set a = curves.Item(key).GetStartPoint2
  Set b = curves.Item(key).GetEndPoint2
  If (a.X - p(0)) ^ 2 + (a.Y - p(1)) ^ 2 > (b.X - p(0)) ^ 2 + (b.Y - p(1)) ^ 2 Then Set a = b
  Set EndOf = a
End Function

Sub PickAll(elements)
  Dim element
  model.ClearSelection2 True
  For Each element In elements
    Pick element, 0
  Next
End Sub

Sub Relate(relation, elements)
  PickAll elements
  model.SketchAddConstraints relation
End Sub

' Whether a direction of our frame is horizontal in the sketch (1), vertical (2), or neither (0).
Function Heading(u, v)
  Dim o, p
  o = InSketch(0, 0): p = InSketch(u, v)
  Heading = 0
  If Abs(p(1) - o(1)) < 0.000001 * MM Then Heading = 1
  If Abs(p(0) - o(0)) < 0.000001 * MM Then Heading = 2
End Function

Sub Align(u, v, elements)
  If Heading(u, v) = 1 Then Relate IIf(UBound(elements) = 0, "sgHORIZONTAL2D", "sgHORIZONTALPOINTS2D"), elements
  If Heading(u, v) = 2 Then Relate IIf(UBound(elements) = 0, "sgVERTICAL2D", "sgVERTICALPOINTS2D"), elements
End Sub

' Adds a driving dimension of the size that the curves have, with its label at (u, v).
Sub AddSize(kind, u, v, elements)
  Dim p, shown As Object
  PickAll elements
  p = InModel(u, v)
  If kind = "x" Then kind = Choose(Heading(1, 0) + 1, "", "horizontal", "vertical")
  If kind = "y" Then kind = Choose(Heading(0, 1) + 1, "", "horizontal", "vertical")
  If kind = "direct" Then Set shown = model.AddDimension2(p(0), p(1), p(2))
  If kind = "radius" Then Set shown = model.AddRadialDimension2(p(0), p(1), p(2))
  If kind = "diameter" Then Set shown = model.AddDiameterDimension2(p(0), p(1), p(2))
  If kind = "horizontal" Then Set shown = model.AddHorizontalDimension2(p(0), p(1), p(2))
  If kind = "vertical" Then Set shown = model.AddVerticalDimension2(p(0), p(1), p(2))
  Set lastSize = Nothing
  If Not shown Is Nothing Then Set lastSize = shown.GetDimension2(0)
End Sub`;
