namespace GapFab.Workflow;

/// <summary>What a call does with a study whose work is kept in a folder.</summary>
public enum BatchStep
{
    /// <summary>Does whatever the folder still lacks, and gives the result.</summary>
    Finish,

    /// <summary>Does what one shard still lacks, and gives no result.</summary>
    Shard,

    /// <summary>Gives the result, or refuses if work is missing.</summary>
    Merge,

    /// <summary>Only checks the inputs and claims the folder.</summary>
    Prepare,
}

/// <summary>Keeps a study's work in a folder, so that it can be stopped, resumed and shared between machines.</summary>
/// <param name="Folder">New, or one that the same study has used.</param>
public sealed record BatchOptions(string Folder, BatchStep Step = BatchStep.Finish)
{
    /// <summary>For <see cref="BatchStep.Shard"/>: which one, from 1 to <see cref="Shards"/>.</summary>
    public int Shard { get; init; } = 1;

    /// <summary>The number of shards. It may differ from one call to the next.</summary>
    public int Shards { get; init; } = 1;
}
