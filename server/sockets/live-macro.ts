/** The live macro of one model socket. When one macro is written, the next is started for the newest history. */
import type { History } from '../../shared/history/history.ts';
import type { MacroFormat } from '../../shared/protocol/formats.ts';
import type { Notice } from '../../shared/protocol/stream/messages.ts';
import { explain } from '../errors/explain.ts';
import type { Room } from '../rooms/room.ts';

interface Subject {
  readonly history: History;
  readonly name: string;
  readonly format: MacroFormat;
}

export class LiveMacro {
  format: MacroFormat | null = null;
  private subject: Subject | undefined;
  private isWriting = false;
  private unsent: Notice | undefined;

  constructor(
    private readonly room: Room,
    private readonly signal: AbortSignal,
    private readonly onWritten: () => void,
  ) {}

  /** Returns the newest text once, and starts to write the macro of `history` if that has changed. */
  take(history: History): Notice | undefined {
    const { format, subject, unsent } = this;
    const { name } = this.room.document;
    const isCurrent = subject?.history === history && subject.name === name && subject.format === format;
    if (!format) this.subject = undefined;
    else if (!isCurrent && !this.isWriting) void this.write({ history, name, format });
    this.unsent = undefined;
    return subject?.format === format ? unsent : undefined;
  }

  private async write(subject: Subject): Promise<void> {
    const { history, name, format } = subject;
    this.subject = subject;
    this.isWriting = true;
    try {
      const macro = await this.room.builder.ask('macro', history, { name, format }, { signal: this.signal });
      this.unsent = { kind: 'macro', format, ...macro };
    } catch (error) {
      this.unsent = { kind: 'refusal', message: explain(error, this.room.services.logger).message };
    }
    this.isWriting = false;
    this.room.log.afterSaved(this.onWritten);
  }
}
