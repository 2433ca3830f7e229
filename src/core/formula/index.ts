export { compilePointwise, type EvaluationInputs, evaluate } from "./evaluate.ts";
export {
  differentiatesJump,
  differentiatesName,
  type ExpansionContext,
  expand,
  jumpsIn,
  substituteFields,
} from "./expand.ts";
export {
  application,
  CURVATURE,
  type Equation,
  type Expression,
  type FieldTerm,
  fieldTerms,
  isNumber,
  NORMALS,
  namesIn,
  subtract,
  usesNormal,
} from "./expression.ts";
export { functionOf, type PointFunction, vocabularyIn } from "./function-of.ts";
export { type LinearForm, linearForm } from "./linear-form.ts";
export { type Linearisation, linearise } from "./linearise.ts";
export { evaluateConstant, parseDefinitions, resolveParameters } from "./named-formulas.ts";
export { parseEquation, parseExpression } from "./parse.ts";
export { renamed } from "./rename.ts";
export { replaceLeaves, vanishes, withoutIdleTerms } from "./rewrite.ts";
export { unknownNames } from "./tokenise.ts";
export { typeset } from "./typeset.ts";
export { typesetDerivative, typesetName, typesetNumber } from "./typeset-symbols.ts";
export { checkName, type Vocabulary } from "./vocabulary.ts";
