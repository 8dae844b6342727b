"""Registers the workbench. The rest loads when it is first chosen, so that FreeCAD starts no slower."""

import FreeCADGui

from . import icon


class GapFabWorkbench(FreeCADGui.Workbench):
    MenuText = "GapFab"
    ToolTip = "Gap waveguide parts: solids, checks, a full-wave prediction and the shop package"
    Icon = icon("gapfab")

    def Initialize(self) -> None:
        from .commands import COMMANDS

        for command in COMMANDS:
            FreeCADGui.addCommand(f"GapFab_{command.name}", command)
        names = [f"GapFab_{command.name}" for command in COMMANDS]
        self.appendToolbar("GapFab", [name for name in names if name != "GapFab_Locate"])
        self.appendMenu("Gap&Fab", names)

    def Activated(self) -> None:
        from . import panel, program

        panel.get().show()
        try:
            program.find()
        except program.ProgramError as error:
            panel.get().say(str(error))

    def Deactivated(self) -> None:
        from . import panel

        panel.get().hide()

    def GetClassName(self) -> str:
        return "Gui::PythonWorkbench"


FreeCADGui.addWorkbench(GapFabWorkbench())
