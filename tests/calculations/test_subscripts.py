import re
from pathlib import Path

import polib

from calculations import engine
from calculations.templatetags.presentation import subscripts, symbols


def test_an_index_is_lowered_and_other_text_stays_text():
    assert subscripts("q_f,d = 0,8 · γ_qf, <b> brand_1") == "q<sub>f,d</sub> = 0,8 · γ<sub>qf</sub>, &lt;b&gt; brand_1"
    assert subscripts("h_i² · A_v⁴") == "h<sub>i</sub>² · A<sub>v</sub>⁴"


def test_a_power_is_raised_only_where_its_end_is_beyond_doubt():
    assert subscripts("f^2,5/10⁶ · 0,95^w · Q*_H^(−5/3)", True) == (
        "f<sup>2,5</sup>/10⁶ · 0,95<sup>w</sup> · Q*<sub>H</sub><sup>−5/3</sup>"
    )
    assert subscripts("x^(1/(n + 1)) · x^ab · x^2,5a", True) == "x^(1/(n + 1)) · x^ab · x^2,5a"
    assert subscripts("hal^2") == "hal^2"


def test_in_a_sentence_only_the_methods_symbols_get_an_index():
    assert (
        symbols("Zonder γ_qf, γ_r of q_t,d <b>") == "Zonder γ<sub>qf</sub>, γ<sub>r</sub> of q<sub>t,d</sub> &lt;b&gt;"
    )
    assert symbols("BC_01, p_12, G_k_2, q_t,dx en aG_k") == "BC_01, p_12, G_k_2, q_t,dx en aG_k"


def test_every_symbol_in_the_engines_texts_is_known():
    catalogues = Path(engine.__file__).with_name("locale").rglob("*.po")
    texts = [re.sub(r"\{.*?\}", "", entry.msgstr) for file in catalogues for entry in polib.pofile(file)]
    assert any("<sub>" in symbols(text) for text in texts)
    assert [text for text in texts if re.search(r"(?<!\w)\w{1,3}_", symbols(text))] == []
