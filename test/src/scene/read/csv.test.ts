import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readPoints } from '../../../../src/scene/read/csv.ts';
import { textOf } from '../../../../src/scene/read/text.ts';
import { errorOf } from '../support.ts';

const POINTS = [
  [0, 0, 0],
  [1.5, -2, 1250],
];

test.for([
  ['0,0,0\n1.5,-2,1250'],
  ['\ufeffx,y,z\r\n0,0,0\r\n1.5,-2,1.25E+03\r\n'],
  [Buffer.from('\ufeffx\ty\tz\r\n0\t0\t0\r\n1,5\t-2\t1250', 'utf16le')],
  [Buffer.from('Längen, 2026\n0;0;0\n1,5;-2;1.250,0', 'latin1')],
  ['sep=;\nx;y;z\n0;0;0\n1,5;\u22122;1\u00a0250'],
  ['Run,3,of,12\n\n,,\nX (mm),Y [mm],Z/mm\n0,0,0\n,,\n\n1.5,-2,1250,\n'],
  ['2026 12 21\nx,y,z\nmm,mm,mm\n0,0,0\nx,y,z\n1.5,-2,1250'],
  ['id,z,note,x,y\n1,0,"a, b",0,0\n2,1250,,1.5,-2'],
  ['east,north,up\n0, 0, 0\n1.5, -2, 1250'],
  ['"0","0","0"\n"1,5","-2","1250"'],
  ['0,0,0\n1.5,-2,"1,250.00"'],
  ['A,0,0,0\nB,1.5,-2,1250'],
  [';;\n;0;0;0\n;1.5;-2;1250'],
  ['# x y z\n  0   0  0\n# 9 9 9\n1,5 -2\t1250 '],
  ['#x,y,z\n0,0,0\n#9,9,9\n#note\n1.5,-2,1250'],
  ['% 2 points in 3 dimensions\n% x y z T\n0 0 0 20\n1.5 -2 1250 21'],
  ['//X,Y,Z,R\n0,0,0,9\n1.5,-2,1250,9'],
  ['t (s)  x (m)  y [m]  z (m)\n0 0 0 0\n1 1.5 -2 1250'],
  ['x (error),x,y,z\n9,0,0,0\n9,1.5,-2,1250'],
  ['pos_x,pos_y,pos_z\n0,0,0\n1.5,-2,1250'],
  ['pos_z,pos_y,pos_x\n0,0,0\n1250,-2,1.5', { columns: [3, 2, 1] }],
  ['0;0;0\n1.5;-2;1250.000'],
  ['7,0,0,0\n8,1.5,-2,1250', { columns: [2, 3, 4] }],
  ['U,N,E\n0,0,0\n1250,-2,1.5', { columns: ['e', 'n', 1] }],
  ['0;0;0\n1,500;-2;1.250', { decimal: 'comma' }],
])('%j gives the points', ([content, options]) =>
  expect(readPoints(textOf(content, 'p.csv'), 'p.csv', options)).toEqual(POINTS),
);

test.for([
  ['0;0;0\n1,250;0;0', 2, 'decimals or thousands'],
  ['0;0;0\n1.250;0;0', 2, 'decimals or thousands'],
  ['0;0,5;0\n1.5;0;0', 2, "x, in column 1, is '1.5'; use a finite number with a decimal comma"],
  ['0,0,0\n1,5,2,5,3,5', 2, 'decimal commas'],
  ['x,y,z\n0,5,0,0\n1,5,0,0', 2, 'decimal commas'],
  ['1,0,0,0\n2,1,0,0', 1, 'this row has 4 numbers'],
  ['0,0\n1,0', 1, 'this row has 2 numbers'],
  ['0,n/a,0\n1,0,0\n2,0,0', 1, 'this row has 2 numbers'],
  ['x,y,z\n#N/A,0,0\n1,0,0\n2,0,0', 2, "is '#N/A'"],
  ['x,y,z\n#REF!,#REF!,#REF!\n1,0,0\n2,0,0', 2, "is '#REF!'"],
  ['x,y,z\nNaN,NaN,NaN\n1,0,0\n2,0,0', 2, "is 'NaN'"],
  ['NaN,NaN,0\n1,0,0\n2,0,0', 1, 'this row has 1 number;'],
  ['#N/A,#N/A,#N/A\n1,0,0\n2,0,0', 1, 'this row has 0 numbers'],
  ['t,x,y\n0,0,1\n1,2,1', 1, "column 2 is headed 'x', but would be read as y"],
  ['Survey\ny_mm;x_mm;z_mm\nmm;mm;mm\n0;0;1\n1;2;1', 2, "column 1 is headed 'y_mm', but would be read as x"],
  ['x (m/s),x (m),y (m),z (m)\n9,0,0,0\n9,1,0,0', 1, 'columns 1 and 2 are both headed x'],
  ['0,1,2\n0.0,0.0,0.0\n1.0,0.0,0.0', 1, 'may be a point or number the columns'],
  [',0,1,2\n0,0,0,0\n1,1,0,0', 1, 'may be a point or number the columns'],
  ['name,x,y,z\na,1,0,0\nb,2,0,0\nTotal,3,0,0', 4, 'sums up the others'],
  ['x,y,z\n0,0,0\n1,0,0\n\n1.0,0,0', 5, 'repeats that of line 3'],
  ['0,0,0\n\n1,,0', 3, 'y, in column 2, is empty'],
  ['0,0,0\n1,0,1e999', 2, 'use a finite number'],
  ['0,0,0\n1,0,0\n"2,0,0\n3,0,0', 3, 'never closed'],
  ['a,b,c\n0,0,0\n1,0,0', 1, 'no row has the headers', { columns: ['a', 'b', 'd'] }],
  ['x,y,z\n0,0,0', undefined, 'fewer than two points'],
  ['', undefined, 'no row holds a point'],
])('%j is refused', ([content, line, words, options]) => {
  const error = errorOf(() => readPoints(textOf(content, 'p.csv'), 'p.csv', options));
  expect(error).toMatchObject({ file: 'p.csv', line, message: expect.stringContaining(words) });
});

test.for(['0,1,2\n0.5,1,2', 'x,y,z\n0,1,2\n0.5,1.0,2.0'])('%j starts with the point (0, 1, 2)', (text) =>
  expect(readPoints(text, 'p.csv')).toEqual([
    [0, 1, 2],
    [0.5, 1, 2],
  ]),
);

test('points in any dialect are read exactly, or called ambiguous, but never misread', () => {
  const number = fc.tuple(fc.integer({ min: -99_999, max: 99_999 }), fc.nat(4)).map(([n, k]) => n / 10 ** k);
  const points = fc.uniqueArray(fc.tuple(number, number, number), { minLength: 2, maxLength: 4, selector: String });
  const dialect = fc.tuple(fc.constantFrom(',', ', ', ';', '\t', ' ', '|'), fc.constantFrom('.', ','), fc.boolean());
  fc.assert(
    fc.property(points, dialect, (given, [delimiter, mark, hasHeader]) => {
      const quote = delimiter.includes(mark) ? '"' : '';
      const rows = given.map((point) => point.map((x) => quote + String(x).replace('.', mark) + quote));
      const text = [...(hasHeader ? [['x', 'y', 'z']] : []), ...rows].map((row) => row.join(delimiter)).join('\n');
      try {
        expect(readPoints(text, 'p.csv')).toEqual(given);
      } catch (error) {
        if (!error.message.includes('decimals or thousands')) throw error;
        expect(readPoints(text, 'p.csv', { decimal: mark === '.' ? 'point' : 'comma' })).toEqual(given);
      }
    }),
    { seed: 1, numRuns: 500 },
  );
});
