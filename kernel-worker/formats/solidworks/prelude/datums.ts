/** The procedures with which a SolidWorks macro makes and measures planes, lines and helices. */

export const DATUMS = `' The cosine between the normal of a plane and a direction.
Function Facing(plane, x, y, z)
  Dim axes
  Facing = 0
  If plane Is Nothing Then Exit Function
  axes = plane.GetSpecificFeature2.Transform.ArrayData
  Facing = axes(6) * x + axes(7) * y + axes(8) * z
End Function

' Whether a plane that the macro made faces away from a direction.
Function FacesAway(key, x, y, z)
  FacesAway = Facing(made.Item(key), x, y, z) < 0
End Function

Function Metres(x, y, z)
  Dim point(2) As Double
  point(0) = x * MM: point(1) = y * MM: point(2) = z * MM
  Metres = point
End Function

' A line in space for a feature to follow.
Function GuideLine(x1, y1, z1, x2, y2, z2)
  model.ClearSelection2 True
  sketcher.Insert3DSketch True
  sketcher.AddToDB = True
  Set GuideLine = sketcher.CreateCenterLine(x1 * MM, y1 * MM, z1 * MM, x2 * MM, y2 * MM, z2 * MM)
  sketcher.AddToDB = False
  sketcher.Insert3DSketch True
  model.ClearSelection2 True
End Function

Function InsertCoil(key, pitch, turns, isClockwise, startAngle)
  PickFeature key, 0
  model.InsertHelix flipped.Item(key), isClockwise, False, False, 0, pitch * turns * MM, pitch * MM, turns, 0, startAngle
  Set InsertCoil = Nothing
  If Newest().GetTypeName2 = "Helix" Then Set InsertCoil = Newest()
End Function

Function PassesThrough(edge, p)
  Dim foot
  foot = edge.GetClosestPointOn(p(0), p(1), p(2))
  PassesThrough = Sqr((foot(0) - p(0)) ^ 2 + (foot(1) - p(1)) ^ 2 + (foot(2) - p(2)) ^ 2) < 0.001 * MM
End Function

' The helix on the circle of the last sketch that passes through two points. Where SolidWorks counts its start angle
' from, and which way, is found by trial; the helix is then made afresh, as measuring one is said to spoil it.
Function HelixThrough(key, pitch, turns, first, second)
  Dim o, x, lean, attempt, startAngle, edge, fits
  o = InSketch(0, 0): x = InSketch(1, 0)
  lean = 0
  If Abs(x(0) - o(0)) > 0.000001 * MM Then lean = Atn((x(1) - o(1)) / (x(0) - o(0)))
  Set HelixThrough = Nothing
  For attempt = 0 To 15
    startAngle = (attempt Mod 4) * 90 * DEG + IIf(attempt < 8, lean, -lean)
    If startAngle < 0 Then startAngle = startAngle + 360 * DEG
    Set trial = InsertCoil(key, pitch, turns, attempt Mod 8 < 4, startAngle)
    If trial Is Nothing Then Exit Function
    Set edge = trial.GetSpecificFeature2.GetFirstSegment
    fits = PassesThrough(edge, first) And PassesThrough(edge, second)
    Discard
    If fits Then
      Set HelixThrough = InsertCoil(key, pitch, turns, attempt Mod 8 < 4, startAngle)
      Exit Function
    End If
  Next
End Function`;
