"""What a mistaken line most likely meant, offered as an edit."""
