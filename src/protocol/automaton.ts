// The messages between the extension and the automaton page. The page says `ready`, is told its subject,
// and then asks for what it shows.
import type { Focus } from '../explain/automaton/focus';
import type { Picture, PictureRequest } from '../explain/automaton/picture';
import type { Summary } from '../explain/editor/analysed';
import type { Answer, QueryArguments, QueryName } from '../explain/editor/queries';

/** `request` is the one that gave this picture, which may be for less than was asked. */
export type Drawing = Omit<Picture, 'dot'> & { svg?: string; request: PictureRequest };

export type Requests = { [Name in QueryName]: (...args: QueryArguments<Name>) => Answer<Name> } & {
  draw: (block: number, request: PictureRequest) => Drawing;
};

export type Subject =
  | { kind: 'none' }
  | { kind: 'busy' }
  | { kind: 'failed'; message: string }
  /** `key` is the same whenever the document, its content and its code are. */
  | { kind: 'ready'; key: string; title: string; summary: Summary; focus?: Focus };

export type ToAutomatonPage =
  | { type: 'subject'; subject: Subject }
  | { type: 'focus'; focus: Focus }
  /** With no error, the request's subject is gone. */
  | { type: 'refusal'; id: number; error?: string }
  | { type: 'reply'; id: number; result: unknown };

/** All but `ready` carry the key of the subject that they are about, and are dropped if it is no longer current. */
export type FromAutomatonPage = { type: 'ready' } | (PageAction & { key: string });

export type PageAction =
  | { type: 'request'; id: number; name: keyof Requests; args: unknown[] }
  | { type: 'restore'; focus: Focus }
  | { type: 'step'; focus: Focus }
  | { type: 'pick'; focus: Focus }
  | { type: 'jump'; focus: Focus; direction: 1 | -1 }
  | { type: 'export'; block: number; request: PictureRequest };
