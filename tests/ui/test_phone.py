from playwright.sync_api import expect


def test_the_answer_the_graph_and_the_round_limit_are_on_the_first_screen(new_app):
    app = new_app(width=390, height=844, has_touch=True, is_mobile=True).without_charts().open()
    answer, graph, play, controls = (
        part.bounding_box()
        for part in (
            app.answer,
            *map(app.page.locator, (".tss-graph", ".tss-player .tss-primary", ".st-key-tss-controls")),
        )
    )
    assert answer["y"] < graph["y"] < 260
    assert play["y"] + play["height"] < controls["y"] < 844
    expect(app.page.get_by_label("Round limit λ", exact=True)).to_be_in_viewport(ratio=1)
    app.enter("Round limit λ", 1)
    expect(app.answer).to_contain_text("4 seeds")
    app.button("Save, share").tap()
    expect(app.page.get_by_role("dialog")).to_be_visible()
