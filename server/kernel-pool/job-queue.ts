/** Jobs that wait for a thread. Rooms take turns, however many jobs each has. */

export class JobQueue<Job extends { readonly room: string }> {
  /** The jobs of each room. The room whose turn is next comes first. */
  private readonly rooms = new Map<string, Job[]>();

  get size(): number {
    return this.all().length;
  }

  countOf(room: string): number {
    return this.rooms.get(room)?.length ?? 0;
  }

  all(): Job[] {
    return [...this.rooms.values()].flat();
  }

  /** The oldest job of each room, the room that has waited longest first. */
  heads(): Job[] {
    return [...this.rooms.values()].map((jobs) => jobs[0]!);
  }

  add(job: Job): void {
    this.rooms.set(job.room, [...(this.rooms.get(job.room) ?? []), job]);
  }

  /** Removes a job, and moves its room to the end of the queue. */
  remove(job: Job): void {
    const others = this.rooms.get(job.room)?.filter((other) => other !== job) ?? [];
    this.rooms.delete(job.room);
    if (others.length > 0) this.rooms.set(job.room, others);
  }
}
