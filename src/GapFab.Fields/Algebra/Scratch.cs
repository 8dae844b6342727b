using System.Numerics;
using System.Runtime.InteropServices;

namespace GapFab.Fields.Algebra;

/// <summary>Native buffers that are handed out again and again, since fresh pages from the system cost more than the arithmetic done in them.</summary>
internal sealed unsafe class Scratch : IDisposable
{
    private const long LargestKept = 1 << 21;

    private readonly Stack<nint>?[] _free = new Stack<nint>?[64];
    private readonly HashSet<nint> _all = [];

    public double* Take(long count)
    {
        lock (_all)
        {
            nint buffer = 0;
            if (count > LargestKept || _free[Class(count)]?.TryPop(out buffer) != true)
            {
                _all.Add(buffer = (nint)NativeMemory.Alloc((nuint)(count > LargestKept ? count : 1L << Class(count)), sizeof(double)));
            }

            return (double*)buffer;
        }
    }

    public void Return(double* buffer, long count)
    {
        lock (_all)
        {
            if (count <= LargestKept)
            {
                (_free[Class(count)] ??= new()).Push((nint)buffer);
            }
            else if (_all.Remove((nint)buffer))
            {
                NativeMemory.Free(buffer);
            }
        }
    }

    public void Dispose()
    {
        foreach (var buffer in _all)
        {
            NativeMemory.Free((void*)buffer);
        }

        _all.Clear();
    }

    private static int Class(long count) => BitOperations.Log2((ulong)count) + 1;
}
