"""The bill, worked by clicks and linked by pointing."""


def test_the_bill_follows_the_students_set(app):
    app.press("B")
    page = app.window.pages["bill"]
    assert "{u, P, V, X}" in app.text(page.bill) and "merging pays: b = −0.4" in app.text(page.bill)
    app.click(page.halves, app.find(page.halves, "node V"))
    app.click(page.cut, app.find(page.cut, "node X"))
    assert "give back half of u–X" in app.texts(page.bill)
    assert "does not pay: b = 0.2" in app.text(page.bill) and "= 1.6" in app.text(page.cut)
    app.click(page.best)
    assert "{u, P, V, X}" in app.text(page.bill)
    app.press("Right")
    assert app.frame.sites_added == 22
    app.press("B")
    assert app.state.page.name == "steps"


def test_pointing_links_a_line_to_its_edge_and_its_arc(app):
    app.press("B")
    page = app.window.pages["bill"]
    views = (page.halves, page.bill, page.cut)

    def pictures():
        return [view.viewport().grab().toImage() for view in views]

    unlit = pictures()
    for view, title in zip(
        views, ("P’s half of the edge P–Q", "give back half of P–Q", "arc P → Q"), strict=True
    ):
        app.hover(view, app.find(view, title))
        assert all(lit != plain for lit, plain in zip(pictures(), unlit, strict=True))
        assert sorted(app.frame.site_letters[site] for site in app.state.focus.sites) == ["P", "Q"]
        view.point_at(None)
