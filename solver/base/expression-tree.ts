import type {
  ConstantNode,
  FunctionNode,
  MathNode,
  OperatorNode,
  ParenthesisNode,
  SymbolNode,
} from 'mathjs';
import { malformed, Refusal } from './expression-tokens.ts';
import {
  add,
  divide,
  isPlain,
  measureFunctions,
  multiply,
  plain,
  power,
  scaled,
  unclearTemperature,
} from './measures.ts';
import type { Measure } from './measures.ts';

const operators = new Map<string, (a: Measure, b: Measure) => Measure>([
  ['add', add],
  ['subtract', (a, b) => add(a, scaled(b, -1))],
  ['multiply', multiply],
  ['divide', divide],
  ['pow', power],
  ['unaryMinus', (a) => scaled(a, -1)],
  ['unaryPlus', (a) => a],
]);

export function requireFinite(measure: Measure): Measure {
  if (measure.formula === undefined && !Number.isFinite(measure.size)) {
    throw new Refusal(
      'not-finite',
      'it has no finite value',
      'Look for a division by zero, the root of a negative number, or a number that is too large.',
    );
  }
  return measure;
}

function call(name: string, values: readonly Measure[]): Measure {
  const called = measureFunctions.get(name);
  if (called === undefined) {
    throw malformed('it is not a complete formula');
  }
  if (values.length === 0 || values.length !== (called.argumentCount ?? values.length)) {
    const wanted = called.argumentCount === 2 ? 'two arguments' : 'one argument';
    throw malformed(
      `${name} takes ${called.argumentCount === undefined ? 'at least ' : ''}${wanted}`,
    );
  }
  return withFormula(called.apply(values), name, values);
}

/** If an operand depends on position, records in the result how to work it out at a point. */
function withFormula(result: Measure, operation: string, values: readonly Measure[]): Measure {
  if (values.every(({ formula }) => formula === undefined)) {
    return result;
  }
  if (Number.isNaN(result.readings)) {
    throw unclearTemperature('a temperature in °C or °F is no factor, but a difference of two is');
  }
  const formula = { operation, operands: values.map((value) => value.formula ?? value.size) };
  const zero = operation === 'multiply' && isPlain(values[0]) ? values[1].scaleZero : undefined;
  return { ...result, formula: zero ? { operation: 'add', operands: [formula, zero] } : formula };
}

/** Sees each operation before it is done, and may refuse it. */
export type OperationCheck = (operation: string, values: readonly Measure[]) => void;

/** Walks the tree itself, so that nothing but the node types listed here can ever run. */
export function evaluateTree(
  tree: MathNode,
  symbols: ReadonlyMap<string, Measure>,
  check?: OperationCheck,
): Measure {
  const visit = (node: MathNode): Measure | undefined => {
    switch (node.type) {
      case 'ConstantNode':
        return plain((node as ConstantNode).value);
      case 'SymbolNode':
        return symbols.get((node as SymbolNode).name);
      case 'ParenthesisNode':
        return valueOf((node as ParenthesisNode).content);
      case 'FunctionNode': {
        const { fn, args } = node as FunctionNode;
        const values = args.map(valueOf);
        check?.(fn.name, values);
        return call(fn.name, values);
      }
      case 'OperatorNode': {
        const { fn, args } = node as OperatorNode;
        const values = args.map(valueOf);
        check?.(fn, values);
        const result = operators.get(fn)?.(values[0], values[1]);
        return result && withFormula(result, fn, values);
      }
      default:
        return undefined;
    }
  };
  const valueOf = (node: MathNode): Measure => {
    const value = visit(node);
    if (value === undefined) {
      throw malformed('it is not a complete formula');
    }
    return requireFinite(value);
  };
  return valueOf(tree);
}
