// Limits the cost of type checking. It counts type instantiations, which unlike time do not depend on the machine.
import { expect, it } from "vitest";
import { open } from "./project.js";

function instantiationsFor(count) {
  const each = (line) => Array.from({ length: count }, (_, index) => line(index)).join("\n");
  const { service, errors } = open(`
    import { Hooks } from "hookfold";
    interface Def { ${each((n) => `h${n}: (value: { v${n}: number }, step: number) => { v${n}: number };`)} }
    const hooks = new Hooks<Def>();
    ${each((n) => `hooks.on("h${n}", (value) => value); hooks.exec("h${n}", null, { v${n}: 1 }, 1); hooks.alter("h${n}", { v${n}: 1 }, [1]);`)}
  `);
  expect(errors()).toEqual([]);
  return service.getProgram().getTypeChecker().getInstantiationCount();
}

it("type-checks 1,000 hooks in under 500,000 instantiations, and scales linearly from 100 hooks", () => {
  const [hundred, thousand] = [100, 1000].map(instantiationsFor);
  console.log(`Instantiations: ${hundred} for 100 hooks, ${thousand} for 1,000`);
  expect(thousand).toBeLessThan(500_000);
  expect(thousand / hundred).toBeLessThan(10.5);
});
