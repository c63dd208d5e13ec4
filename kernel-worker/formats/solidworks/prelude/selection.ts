/** The procedures with which a SolidWorks macro selects by geometry, whatever the view and the language. */
import { SELECTION_RADIUS } from '../../common/commands/visual-basic.ts';

export const SELECTION = `' In any language and template, the first three planes are Front, Top and Right.
Sub PickOriginPlane(position, mark)
  Dim feature, seen
  Set feature = model.FirstFeature
  Do
    If feature.GetTypeName2 = "RefPlane" Then seen = seen + 1
    If seen = position Then Exit Do
    Set feature = feature.GetNextFeature
  Loop
  feature.Select2 True, mark
End Sub

Sub PickFeature(key, mark)
  made.Item(key).Select2 True, mark
End Sub

Function Marked(mark)
  Dim options
  Set options = model.SelectionManager.CreateSelectData
  options.Mark = mark
  Set Marked = options
End Function

Sub Pick(element, mark)
  element.Select4 True, Marked(mark)
End Sub

Sub PickBody(body, mark)
  body.Select2 True, Marked(mark)
End Sub

' Selects a face at the very point where a hole goes, by a ray from just outside it.
Sub PickFaceAt(x, y, z, nx, ny, nz)
  Const GAP = ${SELECTION_RADIUS / 2}
  model.Extension.SelectByRay MM * (x + GAP * nx), MM * (y + GAP * ny), MM * (z + GAP * nz), -nx, -ny, -nz, GAP * MM, 2, True, 0, 0
End Sub

' In millimetres, how far a body is from having this centre of gravity and this volume.
Function Misfit(body, x, y, z, volume)
  Dim measures
  measures = body.GetMassProperties(1)
  Misfit = Sqr((measures(0) / MM - x) ^ 2 + (measures(1) / MM - y) ^ 2 + (measures(2) / MM - z) ^ 2)
  Misfit = Misfit + Abs(measures(3) ^ (1 / 3) / MM - volume ^ (1 / 3))
End Function

' Each feature renames a body, so it is known by where it is and how large.
Function BodyAt(x, y, z, volume)
  Dim body, best, least, distance
  least = 1E+30
  For Each body In model.GetBodies2(0, False)
    distance = Misfit(body, x, y, z, volume)
    If distance < least Then
      least = distance
      Set best = body
    End If
  Next
  Set BodyAt = best
End Function

Function HasBody(x, y, z, volume)
  HasBody = Misfit(BodyAt(x, y, z, volume), x, y, z, volume) < ${SELECTION_RADIUS}
End Function

Function FaceAt(x, y, z, Optional owner As Object)
  Set FaceAt = ElementAt(True, x * MM, y * MM, z * MM, owner)
End Function

Function EdgeAt(x, y, z, Optional owner As Object)
  Set EdgeAt = ElementAt(False, x * MM, y * MM, z * MM, owner)
End Function

' The face or edge that passes through a point, whatever the view: of one body, or of any.
Function ElementAt(isFace, x, y, z, owner)
  Dim bodies, body, candidates, candidate, foot, distance, least, best
  least = ${SELECTION_RADIUS} * MM
  Set best = Nothing
  If owner Is Nothing Then bodies = model.GetBodies2(0, False) Else bodies = Array(owner)
  For Each body In bodies
    If isFace Then candidates = body.GetFaces() Else candidates = body.GetEdges()
    If Not IsEmpty(candidates) Then
      For Each candidate In candidates
        foot = candidate.GetClosestPointOn(x, y, z)
        distance = Sqr((foot(0) - x) ^ 2 + (foot(1) - y) ^ 2 + (foot(2) - z) ^ 2)
        If distance < least Then
          least = distance
          Set best = candidate
        End If
      Next
    End If
  Next
  If best Is Nothing Then Halt "No face or edge passes through " & x / MM & "; " & y / MM & "; " & z / MM & "."
  Set ElementAt = best
End Function`;
