export const PATIENCE = Number(process.env.EAH_PATIENCE ?? 45_000);

/**
 * Reads until the value is right, and returns it. `expected` is a pattern, a test, or a value to be equal to.
 * With none, any truthy value will do.
 */
export async function eventually(read, expected = Boolean) {
  const isRight = (value) => {
    if (expected instanceof RegExp) return expected.test(value);
    return typeof expected === 'function' ? expected(value) : JSON.stringify(value) === JSON.stringify(expected);
  };
  for (const deadline = Date.now() + PATIENCE; ; await new Promise((resolve) => setTimeout(resolve, 40))) {
    let failure;
    try {
      const value = await read();
      if (isRight(value)) return value;
      failure = new Error(
        `Still ${JSON.stringify(value)}, and not ${Array.isArray(expected) ? JSON.stringify(expected) : expected}`,
      );
    } catch (error) {
      failure = error;
    }
    if (Date.now() > deadline) throw failure;
  }
}
