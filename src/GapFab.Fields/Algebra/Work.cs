using System.Runtime.ExceptionServices;

namespace GapFab.Fields.Algebra;

/// <summary>Runs independent jobs on all cores.</summary>
internal static class Work
{
    /// <summary>Takes the jobs in order, one at a time, and lets the first failure out as itself.</summary>
    public static void For(int count, Action<int> job)
    {
        var (next, finished) = (-1, 0);
        ExceptionDispatchInfo? failure = null;
        var done = new object();
        void Take()
        {
            for (int i; (i = Interlocked.Increment(ref next)) < count;)
            {
                try
                {
                    if (failure is null)
                    {
                        job(i);
                    }
                }
                catch (Exception exception)
                {
                    Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(exception), null);
                }

                if (Interlocked.Increment(ref finished) == count)
                {
                    lock (done)
                    {
                        Monitor.PulseAll(done);
                    }
                }
            }
        }

        // The caller works too and waits only for jobs already begun, so nested calls cannot starve the pool.
        for (var helper = 1; helper < Math.Min(count, Environment.ProcessorCount); helper++)
        {
            ThreadPool.UnsafeQueueUserWorkItem(_ => Take(), null);
        }

        Take();
        lock (done)
        {
            while (Volatile.Read(ref finished) < count)
            {
                Monitor.Wait(done);
            }
        }

        failure?.Throw();
    }

    public static T[] Map<T>(int count, Func<int, T> job)
    {
        var results = new T[count];
        For(count, i => results[i] = job(i));
        return results;
    }
}
