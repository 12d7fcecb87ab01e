import { shared } from "../share/support.js";
import { expect, expectAccessible, test } from "./support.js";

/** The formula's characters, without the spaces. */
const formula = (page) => async () =>
  (await page.getByRole("group", { name: "The model, typeset" }).textContent()).replace(/\s/g, "");

test("Math follows the stepper through P5, P6 and P7 of toy example 1", async ({ app, page }) => {
  await app.open("#example=moore-bard&view=math&step=0");
  await expect(app.button("KKT form")).toBeHidden();
  await app.button(/^This step/).click();
  await expect.poll(formula(page)).toMatch(/\(P5\)ofiteration0min−x−10ys\.t\.−25x\+20y≤30/);
  await app.button("follower").click();
  await expect.poll(formula(page)).toMatch(/\(P6\).*atx=2minys\.t\.20y≤80.*2y≤8.*−y≤11.*10y≥11/);
  await app.button("check").click();
  await expect.poll(formula(page)).toMatch(/\(P7\).*min−10y−2s\.t\..*y≤2/);
  await app.button("cut").click();
  await expect.poll(formula(page)).toMatch(/\(P5\)ofiteration1.*cut0.*⊥.*=0\]⇒y≤2/);
  await expectAccessible(page);

  const [latex] = Object.values(await app.exported(/^LaTeX/));
  expect(latex.toString()).toMatch(/\\lambda.*\\perp/);
  await app.open(new URL(await shared(page)).hash);
  await expect.poll(formula(page)).toContain("(P5)ofiteration1");
});

test("a pessimistic cut keeps what it says of ties", async ({ app, page }) => {
  await app.open("#example=pessimistic&view=math");
  await expect.poll(formula(page)).toContain("cut0[x≤2]⇒[noreplywithy=1isworsefortheleader");
  expect(await formula(page)()).not.toContain("0≤0");
});

test("a real follower has its KKT form, in the optimistic reading alone", async ({ app, page }) => {
  await app.start("leader\nreal x in [0, 4]\nmax x - y\nfollower\nreal y\nmax 3y\n2y <= x + 1\n");
  await app.tab("Math").click();
  await app.button("KKT form").click();
  await expect.poll(formula(page)).toMatch(/0≤π1⊥x−2y\+1≥0.*0≤y⊥2π1−3≥0/);
  await page.getByRole("switch", { name: "Pessimistic" }).check();
  await expect(app.button("KKT form")).toBeHidden();
  await expect.poll(formula(page)).not.toContain("⊥");
});

test("beside an open edge, the follower is asked a small step away", async ({ app, page }) => {
  await app.open("#example=mixed-integer&view=math&math=step&step=10");
  await expect.poll(formula(page)).toMatch(/\(P7\).*asmallstepεawayfromxu=3.*≥θ/);
});

test("prices stay products, and an exercise shows every number and no step", async ({ app, page }) => {
  await app.open("#example=two-followers&view=math&math=step&step=0");
  await expect.poll(formula(page)).toMatch(/maxpn\+pss\.t\.s≤2p∈\{0,…,10\}n∈\{0,…,3\}s∈\{0,…,5\}$/);
  await app.open("#example=plants&math=step&exercise=1");
  await expect.poll(formula(page)).toMatch(/^min100Y1\+150Y2/);
  await expect(app.button(/^This step/)).toBeHidden();
});
