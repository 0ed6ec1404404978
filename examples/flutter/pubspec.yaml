name: atrium_example
description: The native half of Atrium's shell. See docs/native-app.md.
publish_to: none

environment:
  sdk: ^3.5.0
  flutter: ">=3.24.0"

dependencies:
  flutter:
    sdk: flutter
  webview_flutter: ^4.10.0
