import { loadScene } from 'hawser/scene';
import { expect, test } from 'vitest';
import { errorOf } from '../support.ts';

const YAML = `version: 1
title: Seil über Rolle
world: { sleep: false, contact: { formulation: gauss-point } }
ropes:
  line:
    path: [[0, 0, 0], [-1.5, 0, 0]]
    radius: 0.005
    elements: 4
    material: { youngsModulus: 1000000000, density: 1100 }
pins:
  hook: { at: line.start }
`;
const JSON_TEXT = `{
  "version": 1, "title": "Seil über Rolle",
  "world": { "sleep": false, "contact": { "formulation": "gauss-point" } },
  "ropes": { "line": { "path": [[0, 0, 0], [-1.5, 0, 0]], "radius": 0.005, "elements": 4,
    "material": { "youngsModulus": 1000000000, "density": 1100 } } },
  "pins": { "hook": { "at": "line.start" } }
}`;

const utf16 = (text) => Buffer.from(text, 'utf16le');
const HABITS = {
  'no change': (text) => text,
  'a byte-order mark': (text) => Buffer.from(`\ufeff${text}`),
  'a mark in a string': (text) => `\ufeff${text}`,
  'UTF-16 LE': (text) => utf16(`\ufeff${text}`),
  'UTF-16 BE': (text) => utf16(`\ufeff${text}`).swap16(),
  'UTF-16 LE without a mark': utf16,
  'UTF-16 BE without a mark': (text) => utf16(text).swap16(),
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  exponents: (text) => text.replace('1000000000', '1e9').replace('0.005', '5E-3'),
  'numbers in quotes': (text) => text.replace(/-?\d[\d.]*/g, '"$&"'),
  'a typeset minus': (text) => text.replace('-1.5', '"\u22121.5"'),
  'flags as words': (text) => text.replace('false', '"No"'),
  'other letter case': (text) =>
    text.replace(/version|radius|gauss-point|line\.start|ropes/g, (word) => word.toUpperCase()),
  underscores: (text) => text.replace('youngsModulus', 'youngs_modulus').replace('gauss-point', 'gauss_point'),
  'trailing commas': (text) => text.replaceAll(' }', ', }').replaceAll('0]', '0,]'),
};
const result = (content, file?) => {
  const scene = loadScene(content, { file });
  return [scene.title, Buffer.from(scene.world.snapshot()).toString('base64')];
};

test.for(Object.entries(HABITS))('YAML and JSON with %s give the clean result', ([, save]) => {
  for (const text of [YAML, JSON_TEXT]) expect(result(save(text))).toEqual(result(YAML));
});

test.for([
  ['comments in JSON', `// first\n${JSON_TEXT.replace('"world"', '/* a } */ "world"')} // last`],
  ['the marks of a document', `%YAML 1.2\n---\n${YAML}...\n---\n`],
  ['a field without a value', `${YAML}loads:\nstages: ~`],
  ['a standard tag', YAML.replace('0.005', '!!float 0.005')],
  ['YAML that starts like JSON', JSON_TEXT.replace('"world"', 'world'), 'a.yml'],
  ['a comment in a code page', Buffer.concat([Buffer.from('# Länge\n', 'latin1'), Buffer.from(YAML)])],
])('%s gives the clean result', ([, content, file]) => expect(result(content, file)).toEqual(result(YAML)));

test.for(['no', '1e3', '007', '1.10', '2024-01-01'])('the name %s stays as it is written', (name) => {
  const scene = loadScene(`${YAML.replace('hook', name)}probes: { p: { type: reaction, of: ${name} } }`);
  expect([...scene.objects.keys()]).toEqual(['line', name]);
});

test.for([
  ['a code page', Buffer.from(YAML, 'latin1'), /^scene:2: .*save the file as UTF-8/],
  ['UTF-16 that was read as UTF-8', utf16(YAML).toString(), /pass its bytes/],
  ['a workbook', Buffer.from('PK\x03\x04\x14\0\0\0\0\0'), /not plain text/],
])('%s is refused', ([, content, message]) => expect(errorOf(() => loadScene(content)).message).toMatch(message));
