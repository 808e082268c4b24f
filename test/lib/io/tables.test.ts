import { describe, expect, it } from 'vitest';
import * as read from '../../../lib/io/read.js';
import { file } from './files.js';

describe('read.table', () => {
  const columns = { name: 'text', rate: 'number', open: 'time', note: 'text?' };
  const rows = [
    { name: 'North, gate', rate: 1.5, open: 510 },
    { name: '007', rate: 1200, open: 1230 },
  ];

  it.each([
    'name,rate,open\n"North, gate",1.5,08:30\n007,1200,1230\n',
    'Stations; spring\n\n Name ;Rate (1/h);OPEN;\n;;;\nNorth, gate;1,5;8:30:00;\n007;1.200;8:30 pm;',
    'sep=|\nopen|rate|name\n510|1.5|North, gate\n20:30|1,200|="007"',
    '# name\trate\topen\nNorth, gate\t1,5\t08:30\n# closed in winter\n007\t1 200\t20:30',
    'name, rate, open\n "North, gate" , 1.5, 08:30\n007, 1.2e3, 20:30',
    'name  rate open\n"North, gate" 1.5 08:30\n007 1200 20:30',
  ])('reads %j', async (content) => {
    expect(await read.table(file('a.csv', content), { columns })).toEqual(rows);
  });

  it('infers the kinds of columns', async () => {
    const path = file('a.csv', 'Survey,,,\nname,rate,open,note\n"North, gate",1.5,08:30\n007,1200,1230,\n');
    expect(await read.table(path)).toEqual(rows);
  });

  it('reads a single column with decimal commas', async () => {
    expect(await read.table(file('a.csv', 'rate\n0,5\n1,3\n'), { columns: { rate: 'number' } })).toEqual([
      { rate: 0.5 },
      { rate: 1.3 },
    ]);
  });

  it.each([
    ['name,rate,open\n"two\nlines",1,2\n\nb,fast,2', "line 5: rate is 'fast'"],
    ['name,rate,open\na,,2', 'line 2: rate is empty'],
    ['name,rate,open\na,1,8:75', "line 2: open is '8:75'"],
    ['name,rate,open\na,1,5,2', 'line 2: this row has 4 cells'],
    ['name;rate;open\na;1.250;2', 'could be 1.25 or 1250'],
    ['name,rate,open\na,1,2\n"b,1,2\nc,1,2', 'line 3: a quote opens'],
    ['name,speed,open\na,1,2', "line 1: there is no column 'rate'"],
    ['name,rate,rate,open\na,1,2,3', "two columns are called 'rate'"],
    ['\n\n', 'empty'],
  ])('refuses %j', async (content, message) => {
    await expect(read.table(file('a.csv', content), { columns })).rejects.toThrow(message);
  });

  it('takes the decimal mark as an option', async () => {
    expect(await read.table(file('a.csv', 'a;b\n1.250;2'), { decimal: '.' })).toEqual([{ a: 1.25, b: 2 }]);
  });
});

describe('read.matrix', () => {
  it.each([
    '0.5,0.5\n0.25,0.75',
    '0,5;0,5\n0,25;0,75\n',
    '# from savetxt\n5e-01 5e-01\n2.5e-01 7.5e-01',
    '0,5 0,5\n0,25 0,75',
    'Moves, by room\n\n,a,b\na,1/2,50%\nb,.25,.75',
    'from,b,a\na,0.5,0.5\nb,0.75,0.25',
    'from,1,2\n1,0.5,0.5\n2,0.25,0.75',
    ',0,1\n0,0.5,0.5\n1,0.25,0.75',
    '\ta\tb\n"a"\t0.5\t0.5\nb\t0.25\t0.75',
    'a,b\n0.5,0.5\n0.25,0.75',
    'a,0.5,0.5\nb,0.25,0.75',
    '"V1" "V2"\n"1" 0.5 0.5\n"2" 0.25 0.75',
    'a b\na 0.5 0.5\nb 0.25 0.75',
  ])('reads %j', async (content) => {
    expect(await read.matrix(file('m.csv', content))).toEqual([
      [0.5, 0.5],
      [0.25, 0.75],
    ]);
  });

  it('takes whole numbers for labels only above a square', async () => {
    expect(await read.matrix(file('m.csv', '0,1,2\n1,0,0\n0,1,0\n0,0,1'))).toHaveLength(3);
    expect(await read.matrix(file('m.csv', '"1"\t\t3\n\t\t"6"'), { blank: 0 })).toEqual([
      [1, 0, 3],
      [0, 0, 6],
    ]);
    expect(await read.matrix(file('m.csv', '0,1,2\n1,0,1\n2,1,0'))).toEqual([
      [0, 1, 2],
      [1, 0, 1],
      [2, 1, 0],
    ]);
    expect(await read.matrix(file('m.csv', 'a,b,c\n1,2,3\n4,5,6'))).toEqual([
      [1, 2, 3],
      [4, 5, 6],
    ]);
  });

  it('fills blanks only on request, and keeps labels', async () => {
    const path = file('m.csv', ',a,b\na,-,1:30\nb,inf,');
    await expect(read.matrix(path)).rejects.toThrow('line 2');
    expect(await read.labelledMatrix(path, { blank: 0 })).toEqual({
      values: [
        [0, 90],
        [Infinity, 0],
      ],
      rowLabels: ['a', 'b'],
      columnLabels: ['a', 'b'],
    });
    expect(await read.matrix(file('m.csv', ',1,2\n1,,3\n2,3,'), { blank: 0 })).toEqual([
      [0, 1, 2],
      [1, 0, 3],
      [2, 3, 0],
    ]);
  });

  it.each([
    ['1,2\n3', 'line 2: the matrix has 2 columns, but this row has 1'],
    [',1.5,7\n1.5,0,3\n2,3,0', 'line 1: column 1 is empty'],
    ['#DIV/0!,2\n3,4', 'line 1'],
    [',a\na,1\nTotal,1', 'line 3: totals'],
    ['1,2\n3,x', "line 2: column 2 is 'x'"],
    ['1,x\n3,4', 'line 1'],
    ['x,2\n3,4\n5,6', 'line 1'],
  ])('refuses %j', async (content, message) => {
    await expect(read.matrix(file('m.csv', content))).rejects.toThrow(message);
  });
});
