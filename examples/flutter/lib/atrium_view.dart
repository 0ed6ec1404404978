import 'package:flutter/services.dart';
import 'package:flutter/widgets.dart';
import 'package:webview_flutter/webview_flutter.dart';

import 'atrium_shell.dart';

/// The storefront and its programs. Let it fill the screen: programs draw under the system's bars.
class AtriumView extends StatefulWidget {
  const AtriumView(this.shell, {super.key});

  final AtriumShell shell;

  @override
  State<AtriumView> createState() => _AtriumViewState();
}

class _AtriumViewState extends State<AtriumView> {
  late final AtriumShell _shell = widget.shell;
  late final AppLifecycleListener _lifecycle;
  final _webView = WebViewController();

  @override
  void initState() {
    super.initState();
    _shell.attach(_webView.runJavaScript);
    _shell.update({'visible': true});

    _lifecycle = AppLifecycleListener(
      onHide: () => _shell.update({'visible': false}),
      onShow: () => _shell.update({'visible': true}),
    );

    _load();
  }

  Future<void> _load() async {
    await _webView.setJavaScriptMode(JavaScriptMode.unrestricted);
    await _webView.addJavaScriptChannel(
      'Atrium',
      onMessageReceived: (sent) => _shell.receive(sent.message),
    );
    await _webView.setNavigationDelegate(
      NavigationDelegate(
        onPageFinished: (_) => _shell.pageFinished(),
        onNavigationRequest: (request) => !request.isMainFrame || request.url == '${_shell.url}'
            ? NavigationDecision.navigate
            : NavigationDecision.prevent,
      ),
    );
    await _webView.loadRequest(_shell.url);
  }

  @override
  void didChangeDependencies() {
    super.didChangeDependencies();

    final EdgeInsets(:top, :right, :bottom, :left) = MediaQuery.paddingOf(context);

    _shell.update({
      'safeArea': {'top': top, 'right': right, 'bottom': bottom, 'left': left},
      'theme': MediaQuery.platformBrightnessOf(context).name,
      'language': Localizations.localeOf(context).toLanguageTag(),
    });
  }

  @override
  void dispose() {
    _lifecycle.dispose();
    _shell.detach();
    super.dispose();
  }

  Future<void> _goBack(bool didPop, Object? _) async {
    if (didPop || await _shell.back() || !mounted) return;

    final navigator = Navigator.of(context);

    navigator.canPop() ? navigator.pop() : SystemNavigator.pop();
  }

  @override
  Widget build(BuildContext context) => PopScope(
    canPop: false,
    onPopInvokedWithResult: _goBack,
    child: WebViewWidget(controller: _webView),
  );
}
