// Reads the text after `--set name=` as a value of the kind that the parameter has in the notebook.
import type * as TypeScript from 'typescript';
import { InputError } from '../../lib/core/errors.js';
import { parse, syntaxErrors, ts } from '../cells/checker/typescript.js';

/** `other` stands for objects, mixed types and whatever the declaration does not tell. */
export type Kind = 'string' | 'number' | 'boolean' | 'other' | { items: Kind };

function common(kinds: Kind[]): Kind {
  return new Set(kinds.map((kind) => JSON.stringify(kind))).size === 1 ? kinds[0] : 'other';
}

function kindOfValue(value: TypeScript.Node): Kind {
  const { SyntaxKind } = ts;
  if (ts.isStringLiteralLike(value) || ts.isTemplateExpression(value)) return 'string';
  if (ts.isNumericLiteral(value) || value.getText() === 'Infinity') return 'number';
  if (value.kind === SyntaxKind.TrueKeyword || value.kind === SyntaxKind.FalseKeyword) return 'boolean';
  if (ts.isPrefixUnaryExpression(value)) return value.operator === SyntaxKind.ExclamationToken ? 'boolean' : 'number';
  if (ts.isArrayLiteralExpression(value)) return { items: common(value.elements.map(kindOfValue)) };
  if (ts.isCallExpression(value) && value.expression.getText() === 'range') return { items: 'number' };
  if (ts.isParenthesizedExpression(value)) return kindOfValue(value.expression);
  if (ts.isConditionalExpression(value)) return common([value.whenTrue, value.whenFalse].map(kindOfValue));
  if (!ts.isBinaryExpression(value)) return 'other';
  const operator = value.operatorToken.getText();
  if (operator === '+') return common([value.left, value.right].map(kindOfValue));
  return ['-', '*', '/', '%', '**'].includes(operator) ? 'number' : 'other';
}

/** Undefined for a type that is only named. */
function kindOfType(type: TypeScript.TypeNode): Kind | undefined {
  const text = type.getText();
  if (text === 'string' || text === 'number' || text === 'boolean') return text;
  if (text === 'undefined' || text === 'any' || text === 'unknown') return 'other';
  if (ts.isLiteralTypeNode(type)) return kindOfValue(type.literal);
  if (ts.isParenthesizedTypeNode(type) || ts.isTypeOperatorNode(type)) return kindOfType(type.type);
  if (ts.isArrayTypeNode(type)) return { items: kindOfType(type.elementType) ?? 'other' };
  if (!ts.isUnionTypeNode(type)) return undefined;
  return common(type.types.map((member) => kindOfType(member) ?? 'other'));
}

export function kindOf(value: TypeScript.Expression, type: TypeScript.TypeNode | undefined): Kind {
  const byValue = kindOfValue(value);
  const byType = type && kindOfType(type);
  // With `string | undefined`, a label such as 7 is still text.
  if (byValue === 'string' && type && !/\b(number|boolean)\b|\| *\d/.test(type.getText())) return byValue;
  return byType ?? byValue;
}

function numberIn(text: string): number {
  return text.trim() === '' ? NaN : Number(text.replace(/(?<=\d)_(?=\d)/g, ''));
}

/** The items of `[a, b]`, if that is valid code. */
function itemsIn(list: string): string[] | undefined {
  const file = parse(list);
  const [statement] = file.statements;
  if (syntaxErrors(file).length > 0 || !statement || !ts.isExpressionStatement(statement)) return undefined;
  return ts.isArrayLiteralExpression(statement.expression)
    ? statement.expression.elements.map((item) => item.getText())
    : undefined;
}

function listSource(name: string, text: string, kind: Kind): string {
  const bare = /^\[(.*)\]$/s.exec(text)?.[1];
  const items = itemsIn(text) ?? itemsIn(`[${text}]`) ?? (bare ?? text).split(',').map((item) => item.trim());
  return `[${items.map((item) => sourceOf(`each item of ${name}`, item, kind)).join(', ')}]`;
}

/** The code for a value. Quoted strings, lists and objects are taken as written. */
export function sourceOf(name: string, given: string, kind: Kind): string {
  const text = given.trim();
  const refuse = (wanted: string): never => {
    throw new InputError(`${name} must be ${wanted}, but --set gives ${JSON.stringify(given)}.`);
  };
  const isNumber = !Number.isNaN(numberIn(text));
  if (typeof kind === 'object') return listSource(name, text, kind.items);
  if (kind === 'number') return isNumber ? String(numberIn(text)) : refuse('a number');
  if (kind === 'boolean') return /^(true|false)$/i.test(text) ? text.toLowerCase() : refuse('true or false');
  if (/^(['"]).*\1$/s.test(given)) return given;
  if (kind === 'string') return JSON.stringify(given);
  if (isNumber) return String(numberIn(text));
  if (/^[[{]/.test(text))
    return itemsIn(`[${text}]`)?.length === 1 ? text : refuse('valid code, with no bracket that is not closed');
  if (text.includes(',') && text.split(',').every((item) => !Number.isNaN(numberIn(item))))
    return listSource(name, text, 'number');
  return /^(true|false|null|undefined)$/.test(text) ? text : JSON.stringify(given);
}
