import type { ContactEvent } from '../../handles.ts';
import type { Recorder, Subject } from './recorder.ts';
import type { Sink } from './sink.ts';

export const EVENTS_FILE = 'events.jsonl';
const VERSION = 1;

/** One line of JSON for each contact event. Every line has the version, so that all lines read as one table. */
export function events(subject: Subject, sink: Sink): Recorder {
  const heard: ContactEvent[] = [];
  const subscription = subject.world.contacts$.subscribe((event) => heard.push(event));
  return {
    record(): void {
      const lines = heard.splice(0).map((event) => line(event, subject.frame));
      if (lines.length > 0 || subject.frame === 0) sink.append(EVENTS_FILE, lines.join(''));
    },
    close: () => subscription.unsubscribe(),
  };
}

function line(event: ContactEvent, frame: number): string {
  const { time, type, id, a, b, position, normal, force, normalForce, penetration, sliding, approachSpeed } = event;
  const { rangeA = null, rangeB = null } = event;
  const what = { version: VERSION, frame, time, type, id, a: a.name, b: b.name };
  const how = { position, normal, force, normalForce, penetration, sliding, approachSpeed, rangeA, rangeB };
  return `${JSON.stringify({ ...what, ...how })}\n`;
}
