"""What an operator does on the page, and looks at, in any language."""


def choose(page, *files):
    uploads = [
        {"name": name, "mimeType": "application/octet-stream", "buffer": content}
        for name, content in files
    ]
    page.locator("#files").set_input_files(uploads)


def headline(page):
    return page.locator("#check .banner h2")


def uploads_of(page):
    """A list that grows by the path of each POST that the page sends."""
    paths = []

    def note(request):
        if request.method == "POST":
            paths.append(request.url.split("?")[0].rsplit("/", 1)[1])

    page.on("request", note)
    return paths


def enter_key(page, key):
    page.locator("#key-dialog input").fill(key)
    page.keyboard.press("Enter")
