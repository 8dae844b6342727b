using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GapFab.Fields.Algebra;

/// <summary>The few vector operations that the dense kernel needs, so that one kernel serves every register width.</summary>
internal unsafe interface ISimd<T>
    where T : unmanaged
{
    static abstract int Count { get; }

    static abstract T Spread(double value);

    /// <summary>a × b + c.</summary>
    static abstract T MultiplyAdd(T a, T b, T c);
}

/// <summary>AVX-512.</summary>
internal readonly struct Simd512 : ISimd<Vector512<double>>
{
    public static int Count => 8;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> Spread(double value) => Vector512.Create(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> MultiplyAdd(Vector512<double> a, Vector512<double> b, Vector512<double> c) => Vector512.MultiplyAddEstimate(a, b, c);
}

/// <summary>AVX2.</summary>
internal readonly struct Simd256 : ISimd<Vector256<double>>
{
    public static int Count => 4;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> Spread(double value) => Vector256.Create(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> MultiplyAdd(Vector256<double> a, Vector256<double> b, Vector256<double> c) => Vector256.MultiplyAddEstimate(a, b, c);
}

/// <summary>NEON and SSE2.</summary>
internal readonly struct Simd128 : ISimd<Vector128<double>>
{
    public static int Count => 2;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<double> Spread(double value) => Vector128.Create(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<double> MultiplyAdd(Vector128<double> a, Vector128<double> b, Vector128<double> c) => Vector128.MultiplyAddEstimate(a, b, c);
}
