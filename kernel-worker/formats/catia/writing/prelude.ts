/** How every CATScript opens, and the procedures that it may call. */
import { COMPARISONS, SELECTION_RADIUS } from '../../common/commands/visual-basic.ts';

export const OPENING = `Language="VBSCRIPT"
' Written by Inksolid. Run it from Tools > Macro > Macros; it builds a new part.

Dim document, part, body, shapes, wireframe, stepPath, stepStream

Sub CATMain()
Set document = CATIA.Documents.Add("Part")
Set part = document.Part
Set body = part.MainBody
Set shapes = part.ShapeFactory
Set wireframe = part.HybridShapeFactory`;

const SELECTION = `Function FaceAt(x, y, z, solid)
  Set FaceAt = ElementAt("Topology.CGMFace,sel", x, y, z, solid)
End Function

Function EdgeAt(x, y, z, solid)
  Set EdgeAt = ElementAt("Topology.CGMEdge,sel", x, y, z, solid)
End Function

Function Measured(item)
  Set Measured = document.GetWorkbench("SPAWorkbench").GetMeasurable(part.CreateReferenceFromObject(item))
End Function

Function GaugeAt(x, y, z)
  Dim probe
  Set probe = wireframe.AddNewPointCoord(x, y, z)
  probe.Compute
  Set GaugeAt = Measured(probe)
End Function

' The face or edge of a body that passes through a point, whatever the view and the language.
Function ElementAt(query, x, y, z, solid)
  Dim gauge, found, candidate, distance, least, i
  Set gauge = GaugeAt(x, y, z)
  Set found = document.Selection
  found.Clear
  found.Add solid
  found.Search query
  least = ${SELECTION_RADIUS}
  Set ElementAt = Nothing
  For i = 1 To found.Count2
    Set candidate = found.Item2(i).Reference
    If InStr(candidate.DisplayName, "Wire") = 0 And InStr(candidate.DisplayName, "GSM") = 0 Then
      distance = gauge.GetMinimumDistance(candidate)
      If distance < least Then
        least = distance
        Set ElementAt = candidate
      End If
      If least < 0.000001 Then Exit For
    End If
  Next
  found.Clear
  If least = ${SELECTION_RADIUS} Then Err.Raise 513, "Inksolid", "No face or edge passes through " & x & "; " & y & "; " & z
End Function`;

const ANGLES = `' Turns a plane the other way unless it passes through a point.
Sub TurnTowards(plane, x, y, z)
  part.UpdateObject plane
  If GaugeAt(x, y, z).GetMinimumDistance(part.CreateReferenceFromObject(plane)) > 0.001 Then
    plane.Angle.Value = -plane.Angle.Value
  End If
End Sub

' Fits the formula of the angle between two lines to whichever of their four angles a constraint measures.
Function AsMeasured(constraint, angle, formula)
  Dim shown
  shown = constraint.Dimension.Value
  AsMeasured = formula
  If Abs(180 - angle - shown) < 0.001 Then AsMeasured = "180deg - " & formula
  If Abs(180 + angle - shown) < 0.001 Then AsMeasured = "180deg + " & formula
  If Abs(360 - angle - shown) < 0.001 Then AsMeasured = "360deg - " & formula
End Function`;

const BODIES = `' Pastes the result of a body or a geometrical set of an open document into the part.
Sub PasteResult(owner, item, linked)
  Dim form
  form = "CATPrtResultWithOutLink"
  If linked Then form = "CATPrtResult"
  owner.Selection.Clear
  owner.Selection.Add item
  owner.Selection.Copy
  document.Activate
  document.Selection.Clear
  document.Selection.Add part
  document.Selection.PasteSpecial form
  document.Selection.Clear
  part.Update
End Sub

Function CopyOf(solid, linked)
  PasteResult document, solid, linked
  Set CopyOf = part.Bodies.Item(part.Bodies.Count)
End Function

Sub AddStepLine(text)
  If stepPath = "" Then
    stepPath = CATIA.SystemService.Environ("CATTemp") & "/inksolid" & CLng(Timer * 100) & ".stp"
    Set stepStream = CATIA.FileSystem.CreateFile(stepPath, True).OpenAsTextStream("ForWriting")
  End If
  stepStream.Write text & Chr(10)
End Sub

' The solid, or else the set of surfaces, in the lines of STEP that were added since the last one.
Function ImportedBody()
  Dim source
  stepStream.Close
  Set source = CATIA.Documents.Open(stepPath)
  If source.Part.MainBody.Shapes.Count > 0 Then
    PasteResult source, source.Part.MainBody, False
    Set ImportedBody = part.Bodies.Item(part.Bodies.Count)
  Else
    PasteResult source, source.Part.HybridBodies.Item(1), False
    Set ImportedBody = part.HybridBodies.Item(part.HybridBodies.Count)
  End If
  source.Close
  CATIA.FileSystem.DeleteFile stepPath
  stepPath = ""
End Function

' Of the bodies that no boolean has used up. CATIA measures in cubic metres.
Function BodyVolume()
  Dim solid, total
  total = 0
  For Each solid In part.Bodies
    If solid.Shapes.Count > 0 And Not solid.InBooleanOperation Then total = total + Measured(solid).Volume
  Next
  BodyVolume = total * 1000000000
End Function

Sub CheckCentre(x, y, z)
  Dim solid, centre(2), moments(2), volume, total, i
  total = 0
  For Each solid In part.Bodies
    If solid.Shapes.Count > 0 And Not solid.InBooleanOperation Then
      Measured(solid).GetCOG centre
      volume = Measured(solid).Volume * 1000000000
      total = total + volume
      For i = 0 To 2
        moments(i) = moments(i) + volume * centre(i)
      Next
    End If
  Next
  CompareCentres moments, total, x, y, z
End Sub`;

export const PROCEDURES = [SELECTION, ANGLES, BODIES, COMPARISONS].join('\n\n');
