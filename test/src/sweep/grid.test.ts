import fc from 'fast-check';
import { expect, test } from 'vitest';
import { gridOf } from '../../../src/sweep/grid.ts';
import { errorOf } from '../scene/support.ts';

const valuesOf = (variation: string) => gridOf([variation]).axes[0].values.map(({ data }) => data);

test.for([
  [' a = 0.1 , 2e3,', ['0.1', '2e3']],
  ['a=1..3,7', ['1', '2', '3', '7']],
  ['a=0.1..0.3:0.1', ['0.1', '0.2', '0.3']],
  ['a=1..-1:-0.75', ['1', '0.25', '-0.5']],
  ['a=0...2', ['0...2']],
  ['a=steel,null,"b, c=d","1..2"', ['steel', null, 'b, c=d', '1..2']],
  ['a=[0,1],{ b: 2 }', [['0', '1'], { b: '2' }]],
] as const)('%s', ([variation, values]) => {
  expect(valuesOf(variation)).toEqual(values);
});

test('a range of decimals has the numbers that whole ones give', () => {
  const whole = (min: number, max: number) => fc.integer({ min, max });
  const property = fc.property(
    whole(-999, 999),
    whole(1, 99),
    whole(1, 30),
    whole(0, 9),
    (from, step, count, shift) => {
      const at = (i: number) => Number(`${from + i * step}e-${shift}`);
      const values = valuesOf(`a=${at(0)}..${at(count)}:${step}e-${shift}`);
      expect(values.map(Number)).toEqual(Array.from({ length: count + 1 }, (_, i) => at(i)));
    },
  );
  fc.assert(property, { seed: 1 });
});

test('the last field changes fastest, and a case keeps its key in a wider grid or another order', () => {
  const { cases } = gridOf(['a=1,2', 'b=x,y']);
  expect(cases.map(({ set }) => `${set.a}${set.b}`)).toEqual(['1x', '1y', '2x', '2y']);
  expect(new Set(cases.map(({ key }) => key)).size).toBe(4);
  expect(gridOf(['a=2', 'b=x']).cases[0].key).toBe(cases[2].key);
  expect(gridOf(['b=x', 'a=2']).cases[0].key).toBe(cases[2].key);
});

test.for([
  [['a'], 'write FIELD=a,b,c'],
  [['=1'], 'write FIELD=a,b,c'],
  [['a='], 'list values'],
  [['a=1,,2'], 'list values'],
  [['a=1],[2'], 'list values'],
  [['a=&x [*x]'], 'list values'],
  [['a=1..3,2'], 'has "2" twice'],
  [['a=0.1..0.5'], 'give a step'],
  [['a=3..1'], 'give a step'],
  [['a=0..1:0'], 'give a step'],
  [['ropes.a.selfContact=true', 'Ropes.a.self_contact=false'], 'would overwrite'],
  [['stages[0].step=1', 'stages.0=null'], 'stages.0 would overwrite stages[0].step'],
] as const)('%j is refused', ([variations, remedy]) => {
  expect(errorOf(() => gridOf(variations))).toMatchObject({
    code: 'invalid-input',
    message: expect.stringContaining(remedy),
  });
});

test('fields that only look alike, or that refine an earlier one, are taken', () => {
  const fields = ['ropes.a.path', 'ropes.A.path', 'ropes.a.path.radius', 'stages[10]', 'stages[1]'];
  expect(gridOf(fields.map((field) => `${field}=1`)).axes).toHaveLength(5);
});

test('a grid past a limit is refused before it is made', () => {
  const fields = (count: number, values: string) => Array.from({ length: count }, (_, i) => `a${i}=${values}`);
  expect(gridOf(fields(2, '1..100')).cases).toHaveLength(10_000);
  for (const variations of [['a=0..1e15'], ['a=1..10000,0'], fields(16, '1..1000'), fields(17, '1')])
    expect(errorOf(() => gridOf(variations)).code).toBe('limit-exceeded');
});
