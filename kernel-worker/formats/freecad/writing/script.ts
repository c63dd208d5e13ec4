/** The body of the macro's `build()` function, and the names of what it has made so far. */
import type { MacroBuilder } from '../../common/commands/macro-builder.ts';
import { statement, type Code, type Keywords } from './python.ts';

const INDENT = '    ';

export class Script {
  private readonly counts = new Map<string, number>();
  private readonly written: string[] = [];

  constructor(private readonly out: MacroBuilder) {}

  get source(): string {
    return this.written.join('\n');
  }

  write(...lines: readonly string[]): void {
    this.written.push(...lines);
    this.out.write(...lines.map((line) => line && INDENT + line));
  }

  run(helper: string, args: readonly Code[], keywords?: Keywords): void {
    this.write(...statement(helper, args, keywords));
  }

  /** Keeps a helper's result in a new variable, and returns that variable's name. */
  define(stem: string, helper: string, args: readonly Code[], keywords?: Keywords): Code {
    const count = (this.counts.get(stem) ?? 0) + 1;
    this.counts.set(stem, count);
    this.run(`${stem}${count} = ${helper}`, args, keywords);
    return `${stem}${count}`;
  }
}
