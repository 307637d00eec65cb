/** The .NET compilers check syntax, then declarations, then code, and stop after the first stage with an error. */

/** The commonest errors of C# that belong to one stage. Others, such as CS0246, can come from more than one. */
const OF_SYNTAX = /^CS(1001|1002|1003|1010|1022|1026|1031|1513|1514|1519|1525|1733)$/;
const OF_CODE = /^CS(0019|0029|0103|0117|0161|0165|0266|1061|1501|1503|7036)$/;

/** Whether a compilation with these errors may have stopped before the stage that finds an error of this code. */
export function mayHide(errorCodes: string[], code: string): boolean {
  if (errorCodes.length === 0 || OF_SYNTAX.test(code)) return false;
  return !errorCodes.some((each) => OF_CODE.test(each));
}
