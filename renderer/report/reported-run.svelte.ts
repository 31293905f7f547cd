/** Which run a report is of. */
class ReportedRun {
  /** The one that Results has on show. Left out, it is the latest. */
  id = $state<number>();
}

export const reportedRun = new ReportedRun();

/** Makes the report follow a run, while the calling component is there. */
export function reportOn(run: () => number | undefined): void {
  $effect(() => {
    reportedRun.id = run();
    return () => (reportedRun.id = undefined);
  });
}
