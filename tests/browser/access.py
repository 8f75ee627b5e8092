"""What makes a page usable for everyone: axe-core's rules for WCAG 2.1 A and AA, a tablet's width, and the keyboard."""

from axe_playwright_python.sync_playwright import Axe

TABLET = {"width": 768, "height": 1024}
_AXE = Axe().axe_script
_VIOLATIONS = """async () => {
  const found = await axe.run({runOnly: ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa"], resultTypes: ["violations"]});
  return found.violations.map(({id, nodes}) => `${id} (${nodes.length}): ${nodes[0].html.slice(0, 200)}`);
}"""
_FINGER = ".reviewer :is(.tabs a, .toc a, main :is(button, .button, summary, .choice label)):visible"
_FOCUSED = """name => {
  const control = document.activeElement, text = (control.labels?.[0] ?? control).textContent.trim();
  return control.matches(":not(main, body)") && text.startsWith(name);
}"""


def layout_faults(page):
    excess = page.evaluate("document.documentElement.scrollWidth - document.documentElement.clientWidth")
    small = page.locator(_FINGER).evaluate_all("all => all.filter(c => c.offsetHeight < 44).map(c => c.innerText)")
    return [f"{excess} px too wide"] * (excess > 0) + [f"too small for a finger: {name}" for name in small]


def faults(page):
    page.wait_for_load_state()
    page.evaluate(_AXE)
    return page.evaluate(_VIOLATIONS) + layout_faults(page)


def tab_to(page, name):
    """Presses Tab until the link, button or field whose name starts with `name` has the focus, visibly."""
    for _stop in range(80):
        page.keyboard.press("Tab")
        if page.evaluate(_FOCUSED, name):
            assert page.evaluate("getComputedStyle(document.activeElement).outlineStyle") != "none"
            return
    raise AssertionError(f"Tab does not reach {name}")


def follow(page, name):
    tab_to(page, name)
    with page.expect_navigation():
        page.keyboard.press("Enter")
