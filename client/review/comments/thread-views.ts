/** Threads in the panel: the list of them, and one in full. */
import { html, nothing } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { ArrowLeft, Check, MessageCirclePlus, ScanEye, Trash2 } from 'lucide';
import { counted } from '../../../shared/plural.ts';
import type { Comment, Thread } from '../../../shared/protocol/review.ts';
import { button } from '../../ui/button.ts';
import { confirmed } from '../../ui/dialog.ts';
import { styled } from '../../ui/styled.ts';
import { toastError } from '../../ui/toasts.ts';
import { byline } from '../byline.ts';
import { CommentForm } from './comment-form.ts';
import type { Discussion } from './discussion.ts';
import { Suggestions } from './suggestions.ts';

const NO_COMMENTS =
  'There are no comments yet. A comment stays pinned to its face as the part changes, and can suggest a new size.';

export class ThreadViews {
  private readonly suggestions: Suggestions;
  /** Each thread has its own reply form, so that an unfinished reply is kept while the user reads another thread. */
  private readonly replies = new Map<string, CommentForm>();

  constructor(private readonly discussion: Discussion) {
    this.suggestions = new Suggestions(discussion);
  }

  list() {
    const threads = this.discussion.threads.items.value;
    const resolved = threads.filter((thread) => thread.resolved);
    const rows = (some: readonly Thread[]) =>
      html`<ul class="plain-list">
        ${some.map((thread) => this.summary(thread))}
      </ul>`;
    const isEmpty = threads.length === 0 && this.discussion.threads.isLoaded.value;
    return html`${this.invitation()} ${isEmpty ? html`<p class="muted">${NO_COMMENTS}</p>` : nothing}
    ${rows(threads.filter((thread) => !thread.resolved))}
    ${
      resolved.length > 0
        ? html`<details>
            <summary class="muted">Resolved (${resolved.length})</summary>
            ${rows(resolved)}
          </details>`
        : nothing
    }`;
  }

  full(thread: Thread) {
    const { workspace, threads } = this.discussion;
    const { id, pin, resolved } = thread;
    const reply = this.replies.get(id) ?? new CommentForm();
    this.replies.set(id, reply);
    const comment = (each: Comment) =>
      html`<li class="stack comment">
        ${byline(each)}${each.text ? html`<p class="words">${each.text}</p>` : nothing}${this.suggestions.card(thread, each)}
      </li>`;
    const send = (remark: object) => threads.send(`/${id}/comments`, remark);
    return html`${this.actions(thread)} ${this.trouble(thread, 'note')}
      <ul class="plain-list stack">
        ${thread.comments.map(comment)}
      </ul>
      ${resolved ? html`<p class="note good">Resolved by ${resolved.author.name}</p>` : nothing}
      ${workspace.access.may('review') && !resolved ? keyed(id, reply.view(workspace, { label: 'Reply', pin, send })) : nothing}`;
  }

  private invitation() {
    const { workspace } = this.discussion;
    if (!workspace.access.may('review'))
      return html`<p class="muted">This link can read comments. To write one, ask for a review link.</p>`;
    const begin = button({
      label: 'New comment',
      icon: MessageCirclePlus,
      look: 'primary',
      run: () => this.discussion.place(),
    });
    if (workspace.access.may('edit')) return begin;
    return html`<div class="row prompt">
      <p class="grow">Tap the part to comment.</p>
      ${begin}
    </div>`;
  }

  private trouble({ pin }: Thread, look: 'tag' | 'note') {
    const trouble = pin && this.discussion.places.of(pin)?.trouble;
    return trouble ? html`<span class="${look} warning">${trouble}</span>` : nothing;
  }

  private summary(thread: Thread) {
    const [first, ...replies] = thread.comments as [Comment, ...Comment[]];
    const number = this.discussion.numberOf(thread);
    const { suggestion, accepted } = thread.comments.findLast((comment) => comment.suggestion) ?? {};
    const words = suggestion && this.suggestions.describe(suggestion);
    const gist = first.text || (thread.markup.length > 0 ? 'Drew on the part' : '');
    return html`<li>
      <button type="button" class="summary" @click=${() => this.discussion.show(thread)}>
        <span class="pin" ${styled({ '--person': first.author.color })}>${number}</span>
        ${byline(first)}${gist ? html`<span class="gist">${gist}</span>` : nothing}
        <span class="row buttons">
          ${words ? html`<span class="tag ${accepted ? 'good' : ''}">${words.label} ${words.wanted}${accepted ? ', accepted' : '?'}</span>` : nothing}
          ${thread.resolved ? nothing : this.trouble(thread, 'tag')}
          ${replies.length > 0 ? html`<span class="muted">${counted(replies.length, 'reply', 'replies')}</span>` : nothing}
        </span>
      </button>
    </li>`;
  }

  private actions(thread: Thread) {
    const { discussion } = this;
    const { workspace, threads } = discussion;
    const { id, camera, resolved } = thread;
    const resolve = () => threads.send(`/${id}`, { resolved: !resolved }, 'PATCH').catch(toastError);
    const remove = async () => {
      const consequence = 'Its comments go for everyone. This cannot be undone.';
      if (await confirmed('Delete this thread?', consequence, 'Delete'))
        await threads.send(`/${id}`, {}, 'DELETE').catch(toastError);
    };
    return html`<div class="row thread-actions">
      ${button({ label: 'All comments', icon: ArrowLeft, run: () => discussion.openThread() })}<span
        class="grow"
      ></span>
      ${camera ? button({ label: 'Look as its author did', icon: ScanEye, compact: true, run: () => discussion.show(thread) }) : nothing}
      ${workspace.access.may('edit') ? button({ label: 'Delete the thread', icon: Trash2, compact: true, run: remove }) : nothing}
      ${workspace.access.may('review') ? button({ label: resolved ? 'Reopen' : 'Resolve', icon: resolved ? undefined : Check, look: 'outlined', run: resolve }) : nothing}
    </div>`;
  }
}
