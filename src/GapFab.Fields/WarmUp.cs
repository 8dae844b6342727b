using System.Reflection;
using System.Runtime.CompilerServices;
using GapFab.Fields.Algebra;

namespace GapFab.Fields;

/// <summary>
/// The hot loops are compiled as they are first called, for the processor at hand. Reading a design and meshing it keep only one core busy,
/// so another compiles them meanwhile.
/// </summary>
internal static class WarmUp
{
    private static int _started;

    public static void Start()
    {
        if (Environment.ProcessorCount > 1 && Interlocked.Exchange(ref _started, 1) == 0)
        {
            new Thread(Compile) { IsBackground = true }.Start();
        }
    }

    private static unsafe void Compile()
    {
        const BindingFlags all = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Static | BindingFlags.Instance | BindingFlags.DeclaredOnly;
        var numbers = stackalloc double[3] { 0, 0, 0 };
        Products.AddWeighted(new Panel(numbers, 1), new Panel(numbers + 1, 1), numbers + 2, 1, 1, 1);

        // In the order in which a solve needs them.
        foreach (var folder in (string[])["Meshing", "Height", "Plan", "Algebra", "Matching", "Scattering", "Loss"])
        {
            foreach (var type in Array.FindAll(typeof(WarmUp).Assembly.GetTypes(), type => type.Namespace == "GapFab.Fields." + folder && !type.IsGenericTypeDefinition))
            {
                foreach (var method in (MethodBase[])[.. type.GetConstructors(all), .. type.GetMethods(all)])
                {
                    if (method.MethodImplementationFlags.HasFlag(MethodImplAttributes.AggressiveOptimization) && !method.IsGenericMethodDefinition)
                    {
                        RuntimeHelpers.PrepareMethod(method.MethodHandle);
                    }
                }
            }
        }
    }
}
