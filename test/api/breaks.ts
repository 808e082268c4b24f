// Tells what a program written against one set of declarations would trip over in another. Additions are no breaks: a new
// export, an optional argument or option, a field of a result, or a further name among a result's named values.
import ts from 'typescript';

export function breaksBetween(oldEntry, newEntry) {
  const program = ts.createProgram([oldEntry, newEntry], { module: ts.ModuleKind.NodeNext, types: [], strict: true });
  const checker = program.getTypeChecker();
  const resolve = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
  const isOptional = (symbol) => Boolean(symbol.flags & ts.SymbolFlags.Optional);
  const isPicked = (type) => type.objectFlags & ts.ObjectFlags.Mapped && type.getProperties().length > 0;
  const isForeign = (type) =>
    !isPicked(type) &&
    type.symbol?.declarations?.some((each) => each.getSourceFile().fileName.includes('/node_modules/'));
  const nameOf = (symbol) => symbol.name.replace(/@\d+$/, '');
  const membersOf = (type) => (type.isUnion() ? type.types : [type]);
  const flipped = { given: 'received', received: 'given', named: 'named' };

  /** `use` says whether the program gives such values, receives them, or only names the type. */
  function compare(before, after, use, path, open = []) {
    if (before === after || open.some(([a, b]) => a === before && b === after)) return [];
    const within = (a, b, how, step = '') => compare(a, b, how, path + step, [...open, [before, after]]);
    const changed = [`${path} was ${checker.typeToString(before)} and is ${checker.typeToString(after)}`];
    if (before.isUnion() || after.isUnion()) {
      const fits = (a, b) =>
        within(a, b, use).length === 0 || (use === 'received' && a.isStringLiteral() && b.isStringLiteral());
      const [olds, news] = [membersOf(before), membersOf(after)];
      const holds =
        use === 'received'
          ? news.every((b) => olds.some((a) => fits(a, b)))
          : olds.every((a) => news.some((b) => fits(a, b)));
      return holds ? [] : changed;
    }
    if (!(before.flags & after.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection))) {
      const isWider =
        use === 'received' ? checker.isTypeAssignableTo(after, before) : checker.isTypeAssignableTo(before, after);
      return isWider || checker.typeToString(before) === checker.typeToString(after) ? [] : changed;
    }
    if (isForeign(before) || isForeign(after) || checker.isTupleType(before)) {
      const [olds, news] = [before, after].map((type) => type.aliasTypeArguments ?? type.typeArguments ?? []);
      const areLists = checker.isArrayLikeType(before) && checker.isArrayLikeType(after);
      if (olds.length !== news.length || (before.symbol !== after.symbol && !areLists)) return changed;
      return olds.flatMap((each, i) => within(each, news[i], use, '[]'));
    }
    const properties = new Map(after.getProperties().map((each) => [nameOf(each), each]));
    const found = before.getProperties().flatMap((property) => {
      const now = properties.get(nameOf(property));
      properties.delete(nameOf(property));
      // A function may stop asking for the methods of an object that the library made.
      if (!now)
        return use === 'given' && property.flags & ts.SymbolFlags.Method ? [] : [`${path}.${property.name} is gone`];
      return within(checker.getTypeOfSymbol(property), checker.getTypeOfSymbol(now), use, `.${property.name}`);
    });
    if (use === 'given')
      found.push(
        ...[...properties.values()]
          .filter((each) => !isOptional(each))
          .map(({ name }) => `${path}.${name} is now required`),
      );
    for (const call of before.getCallSignatures()) {
      const how = use === 'named' ? 'received' : use;
      const faults = after
        .getCallSignatures()
        .map((now) => [
          ...(now.minArgumentCount > call.minArgumentCount && how === 'received'
            ? [`${path} needs more arguments`]
            : []),
          ...call.parameters.flatMap((each, i) =>
            now.parameters[i]
              ? within(
                  checker.getTypeOfSymbol(each),
                  checker.getTypeOfSymbol(now.parameters[i]),
                  flipped[how],
                  `(${each.name})`,
                )
              : [`${path}(${each.name}) is gone`],
          ),
          ...within(call.getReturnType(), now.getReturnType(), how, '()'),
        ]);
      found.push(...(faults.find(({ length }) => length === 0) ?? faults[0] ?? changed));
    }
    return found;
  }

  function compareModules(before, after, prefix) {
    const now = new Map(checker.getExportsOfModule(after).map((each) => [each.name, resolve(each)]));
    return checker.getExportsOfModule(before).flatMap((exported) => {
      const [old, current, path] = [resolve(exported), now.get(exported.name), prefix + exported.name];
      if (!current) return [`${path} is gone`];
      if (old.flags & ts.SymbolFlags.ValueModule) return compareModules(old, current, `${path}.`);
      const isValue = old.flags & ts.SymbolFlags.Value;
      const typeOf = (symbol) => (isValue ? checker.getTypeOfSymbol(symbol) : checker.getDeclaredTypeOfSymbol(symbol));
      return compare(typeOf(old), typeOf(current), isValue ? 'received' : 'named', path);
    });
  }
  const [before, after] = [oldEntry, newEntry].map((entry) =>
    checker.getSymbolAtLocation(program.getSourceFile(entry)),
  );
  return [...new Set(compareModules(before, after, ''))];
}
