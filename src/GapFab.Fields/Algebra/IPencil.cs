namespace GapFab.Fields.Algebra;

/// <summary>A pair of real symmetric matrices K and M.</summary>
internal interface IPencil
{
    int Count { get; }

    /// <summary>y = (stiffness × K + mass × M) x, with the factors lane by lane.</summary>
    void Apply(Lanes[] x, Lanes[] y, Lanes stiffness, Lanes mass);
}
