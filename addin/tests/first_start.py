"""Run by freecadcmd in a new home folder. Before 1.0 the start page needs a web engine, which tests have no use for."""

import FreeCAD

if FreeCAD.Version()[0] == "0":
    FreeCAD.ParamGet("User parameter:BaseApp/Preferences/General").SetString("AutoloadModule", "PartWorkbench")
    FreeCAD.saveParameter()
