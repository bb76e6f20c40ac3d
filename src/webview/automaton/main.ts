// The automaton page: the explorer when there is something to explore, and otherwise the reason why not.
import { messageOf } from '../../codec/errors';
import type { Subject } from '../../protocol/automaton';
import { Stale } from '../../protocol/latest';
import { type Child, fill, h } from '../dom';
import { Explorer } from './explorer';
import { connect, leave } from './host';

// This mark and the next are for the benchmark.
performance.mark('loaded');

const notice = h('div', { class: 'cover', role: 'status' });
const explorer = new Explorer({
  fail: (error) => error instanceof Stale || cover(h('p', {}, messageOf(error))),
  rendered: () => {
    if (!notice.hidden) performance.mark('drawn');
    notice.hidden = true;
    explorer.element.classList.remove('covered');
  },
});

/** The explorer keeps its size while it is covered, so that it can be drawn before it is shown. */
function cover(...content: Child[]): void {
  fill(notice, ...content).hidden = false;
  explorer.element.classList.add('covered');
}

function showSubject(subject: Subject): void {
  leave();
  explorer.close();
  if (subject.kind === 'none') {
    const example = h('a', { class: 'button', href: 'command:eah.openExample' }, "Open the paper's example");
    return cover(h('p', {}, 'Open a text file of up to 16 MiB to see its automaton.'), example);
  }
  if (subject.kind === 'failed') return cover(h('p', {}, subject.message));
  if (subject.kind === 'ready' && subject.summary.length === 0)
    return cover(h('p', {}, 'This file is empty. Type something to see its automaton.'));
  if (!notice.querySelector('.busy') || notice.hidden) cover(h('p', { class: 'muted busy' }, 'Analysing…'));
  if (subject.kind === 'ready') explorer.open(subject);
}

document.body.append(h('main', {}, h('h1', { class: 'unseen' }, 'Automaton'), explorer.element, notice));
showSubject({ kind: 'busy' });
connect((message) => (message.type === 'subject' ? showSubject(message.subject) : explorer.hear(message.focus)));
