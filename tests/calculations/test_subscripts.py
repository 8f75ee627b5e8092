from calculations.templatetags.presentation import subscripts


def test_an_index_is_lowered_and_other_text_stays_text():
    assert subscripts("q_f,d = 0,8 · γ_qf, <b> brand_1") == "q<sub>f,d</sub> = 0,8 · γ<sub>qf</sub>, &lt;b&gt; brand_1"
    assert subscripts("h_i² · A_v⁴") == "h<sub>i</sub>² · A<sub>v</sub>⁴"


def test_a_power_is_raised_only_where_its_end_is_beyond_doubt():
    assert subscripts("f^2,5/10⁶ · 0,95^w · Q*_H^(−5/3)", True) == (
        "f<sup>2,5</sup>/10⁶ · 0,95<sup>w</sup> · Q*<sub>H</sub><sup>−5/3</sup>"
    )
    assert subscripts("x^(1/(n + 1)) · x^ab · x^2,5a", True) == "x^(1/(n + 1)) · x^ab · x^2,5a"
    assert subscripts("hal^2") == "hal^2"
