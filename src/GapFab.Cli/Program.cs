using System.Runtime.InteropServices;
using System.Text;
using GapFab.Cli;

// Windows consoles default to a legacy code page, which would mangle names and make --json invalid.
Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

var cancellation = new CancellationTokenSource();
var terminal = new Terminal(Console.Out, Console.Error, cancellation.Token);
using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
return CommandLine.Run(args, terminal);

// Cancelling clears away unfinished output. A command that has not noticed a second after that is ended.
void Stop(PosixSignalContext signal)
{
    signal.Cancel = true;
    if (!cancellation.IsCancellationRequested)
    {
        new Thread(CancelThenExit) { IsBackground = true }.Start();
    }
}

void CancelThenExit()
{
    cancellation.Cancel();
    Thread.Sleep(TimeSpan.FromSeconds(1));
    Environment.Exit(terminal.Interrupted());
}
