/** The procedures with which a SolidWorks macro begins its part, keeps and binds its features, and ends. */

export const DOCUMENT = `Sub BeginPart()
  Set app = Application.SldWorks
  Set model = app.NewDocument(app.GetUserPreferenceStringValue(swDefaultTemplatePart), 0, 0, 0)
  If model Is Nothing Then Halt "No part could be made. Set a default part template in the options."
  Set features = model.FeatureManager
  Set sketcher = model.SketchManager
  model.GetEquationMgr.AngularEquationUnits = swAngularEquationUnitsDegrees
  Set made = New Collection
  Set flipped = New Collection
  Set poles = New Collection
  Set stepText = New Collection
  unbound = 0
  askedForValues = app.GetUserPreferenceToggle(swInputDimValOnCreate)
  app.SetUserPreferenceToggle swInputDimValOnCreate, False
End Sub

Sub Halt(reason)
  If Not sketcher Is Nothing Then
    sketcher.AddToDB = False
    app.SetUserPreferenceToggle swInputDimValOnCreate, askedForValues
  End If
  MsgBox reason, vbCritical, "Inksolid"
  End
End Sub

Sub Keep(key, title, feature)
  If feature Is Nothing Then Halt "SolidWorks could not build " & title & "."
  feature.Name = title
  made.Add feature, key
  model.ClearSelection2 True
End Sub

' Takes back a feature that came out the wrong way round.
Sub Discard()
  model.ClearSelection2 True
  If trial Is Nothing Then Exit Sub
  trial.Select2 False, 0
  model.Extension.DeleteSelection2 0
  Set trial = Nothing
End Sub

Sub AddEquation(equation)
  If model.GetEquationMgr.Add2(-1, equation, True) < 0 Then unbound = unbound + 1
End Sub

' Binds a dimension to a formula, but only if it has the size that the formula gives.
Sub Drive(size, expected, formula)
  Dim names
  If Not size Is Nothing Then
    If Abs(Abs(size.SystemValue) - expected) < 0.00000001 Then
      names = Split(size.FullName, "@")
      AddEquation Chr(34) & names(0) & "@" & names(1) & Chr(34) & " = " & formula
      Exit Sub
    End If
  End If
  unbound = unbound + 1
End Sub

Function Newest()
  Set Newest = model.FeatureByPositionReverse(0)
End Function

' For the calls that say only whether they made a feature.
Function NewestIf(succeeded)
  Set NewestIf = Nothing
  If succeeded Then Set NewestIf = Newest()
End Function

Sub AddStepLine(text)
  stepText.Add text
End Sub

' Inserts the lines of STEP that were added since the last time. The feature stays linked to the file.
Function ImportedBody()
  Dim path, text, channel, faults As Long, wasOn As Boolean
  path = Environ("TEMP") & "\\inksolid" & Format(Now, "yyyymmddhhnnss") & "-" & made.Count & ".step"
  channel = FreeFile
  Open path For Output As #channel
  For Each text In stepText
    Print #channel, text
  Next
  Close #channel
  Set stepText = New Collection
  wasOn = app.GetUserPreferenceToggle(swMultiCAD_Enable3DInterconnect)
  app.SetUserPreferenceToggle swMultiCAD_Enable3DInterconnect, True
  Set ImportedBody = model.InsertImportedFeature(path, faults)
  app.SetUserPreferenceToggle swMultiCAD_Enable3DInterconnect, wasOn
End Function

Sub CheckCentre(x, y, z)
  Dim bodies, body, measures, moments(2), total, i
  bodies = model.GetBodies2(0, False)
  If IsEmpty(bodies) Then Exit Sub
  For Each body In bodies
    measures = body.GetMassProperties(1)
    total = total + measures(3) / MM ^ 3
    For i = 0 To 2
      moments(i) = moments(i) + measures(3) / MM ^ 3 * measures(i) / MM
    Next
  Next
  CompareCentres moments, total, x, y, z
End Sub

Sub EndPart(expected, leftOut)
  Dim bodies, body, built, measures
  app.SetUserPreferenceToggle swInputDimValOnCreate, askedForValues
  model.EditRebuild3
  model.ViewZoomtofit2
  built = 0
  bodies = model.GetBodies2(0, False)
  If Not IsEmpty(bodies) Then
    For Each body In bodies
      measures = body.GetMassProperties(1)
      built = built + measures(3) / MM ^ 3
    Next
  End If
  If unbound > 0 Then MsgBox unbound & " equation(s) could not be added; those sizes are plain numbers.", vbExclamation, "Inksolid"
  CompareVolumes built, expected, leftOut
End Sub`;
